package grade.homework.sharedmemory.driver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class CommandSyntaxTest {
    private static List<String> numbersOf(String menu) {
        return CommandSyntax.ofMenu(menu).map(CommandSyntax::lines).orElse(List.of());
    }

    @Test
    void aMenuIsReadByItsWordsInAnyOrderAndLanguage() {
        assertThat(numbersOf("1) pause\n2) resume\n3) latest\n4) global extrema\n0) end\n"))
                .containsExactly("3", "4", "1", "2", "0");
        assertThat(numbersOf("kraj - 5\npauza - 3\nnastavi - 4\nposlednja - 1\nglobalni ekstremi - 2\n"))
                .containsExactly("1", "2", "3", "4", "5");
        assertThat(numbersOf("[4] end [0] latest [1] global [2] pause [3] resume > "))
                .containsExactly("0", "1", "2", "3", "4");
    }

    @Test
    void aMisspeltMenuIsReadToo() {
        assertThat(numbersOf("1) pasue\n2) rezume\n3) lastest\n4) glogal\n0) end\n"))
                .containsExactly("3", "4", "1", "2", "0");
        assertThat(numbersOf("1) resume\n2) puase\n3) golbal\n4) latets\n5) end\n"))
                .containsExactly("4", "3", "2", "1", "5");
    }

    @Test
    void unknownWordsAreTakenInTheHomeworksOrder() {
        assertThat(numbersOf("got 9 objects\n1. a\n2. b\n3. c\n4. d\n5. e\n")).containsExactly("1", "2", "3", "4", "5");
    }

    @Test
    void aGreetingIsNoMenu() {
        assertThat(numbersOf("coMMa 1.0, 2023\n> ")).isEmpty();
    }

    @Property(tries = 500, seed = "7")
    void anyOutputGivesFiveDigitsOrNothing(@ForAll long seed) {
        List<String> pieces =
                List.of("1", "2", "3", "4", "5", "10", "\n", " ", "end", "pause", "latest", "global", "resume", "\0");
        String output = new Random(seed)
                .ints(60, 0, pieces.size())
                .mapToObj(pieces::get)
                .collect(Collectors.joining());

        assertThat(String.join("", numbersOf(output))).matches("([0-9]{5})?");
    }
}
