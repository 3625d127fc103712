package grade.guest.image;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ElfImageTest {
    private final ElfImage dalle = ElfImage.of(ReferenceImages.program("dalle"));

    @Test
    void namesTheFunctionThatHoldsAnAddress() {
        ElfImage kernel = ElfImage.of(ReferenceImages.SYSTEM.kernel());
        ElfImage.Symbol kfree = kernel.symbol("kfree").orElseThrow();

        assertThat(kernel.functionAt(kfree.address() + kfree.size() - 1)).contains("kfree");
        assertThat(kernel.functionAt(0x7fff0000)).isEmpty();
    }

    @Test
    void findsTheStubsAndWhoCallsThem() {
        Map<String, Stub> stubs = Stub.in(dalle).stream().collect(Collectors.toMap(Stub::name, stub -> stub));

        assertThat(stubs.get("fork").number()).isEqualTo(1);
        assertThat(dalle.calls(stubs.get("share_data").address())).isTrue();
        assertThat(dalle.calls(stubs.get("mknod").address())).isFalse();
    }

    @Test
    void aCallFromAnUnusedFunctionOfTheLibraryDoesNotCount() {
        ElfImage lisa = ElfImage.of(ReferenceImages.program("liSa"));
        int read = dalle.symbol("read").orElseThrow().address();

        assertThat(dalle.calls(read)).isTrue();
        assertThat(dalle.mayCall(read)).isFalse();
        assertThat(lisa.mayCall(lisa.symbol("read").orElseThrow().address())).isTrue();
    }

    @Test
    void renumberingKeepsTheProgramLoadableAndDropsItsSymbols() {
        ElfImage translated = ElfImage.of(Stub.renumber(dalle, stub -> stub.number() + 100));

        assertThat(translated.segments()).isEqualTo(dalle.segments());
        assertThat(translated.symbols()).isEmpty();
        assertThat(Stub.in(dalle))
                .isNotEmpty()
                .allSatisfy(stub ->
                        assertThat(translated.read(stub.address() + 1, 1)).containsExactly(stub.number() + 100));
    }

    @Property(tries = 1000, seed = "7")
    void aDamagedFileGivesOnlySegmentsThatLieInIt(@ForAll long seed) {
        byte[] bytes = ReferenceImages.damaged(ReferenceImages.program("dalle"), seed, 700);

        ElfImage image = ElfImage.of(bytes);

        assertThat(image.segments()).allMatch(segment -> segment.offset() + segment.fileSize() <= bytes.length);
        assertThat(Stub.renumber(image, Stub::number)).isEqualTo(image.loadable());
        assertThat(Stub.in(image))
                .allMatch(stub -> image.functionAt(stub.address()).isPresent());
    }
}
