package grade.build;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TrustedBaseTest {
    @TempDir
    Path folder;

    @Test
    void recompilesOnlyWhatDiffersUnlessTheRulesDo() {
        Builder builder = TrustedBase.builder(
                Sandbox.bubblewrap(), Builds.LIMITS, base().submit(folder).tree());
        MadeUpTree changed = base().replacing("user/hello.c", "return 0", "return 7");
        BuiltSystem reused = Builds.system(builder.build(changed.submit(folder), 1));
        BuiltSystem clean = Builds.system(Builds.build(changed, folder));
        assertThat(Builds.text(reused.dataDisk())).isEqualTo("user/hello.c\n");
        assertThat(reused.kernel()).isEqualTo(clean.kernel());
        assertThat(reused.programs().get(0).elf())
                .isEqualTo(clean.programs().get(0).elf());

        for (MadeUpTree other : List.of(
                base().withMakefileLine("CFLAGS += -O0"), base().replacing("kernel/kernel.ld", "0x1000)", "0x2000)"))) {
            assertThat(Builds.text(Builds.system(builder.build(other.submit(folder), 1))
                            .dataDisk()))
                    .isEqualTo("kernel/main.c\nuser/hello.c\n");
        }
    }

    /** Its fs.img lists the files that were compiled. */
    private static MadeUpTree base() {
        return new MadeUpTree()
                .replacing("Makefile", "-o $@ $<", "-o $@ $< && echo $< >> /tmp/compiled")
                .replacing("Makefile", "cat README $(UPROGS)", "cat /tmp/compiled")
                .withMakefileLine(".PRECIOUS: %.o");
    }
}
