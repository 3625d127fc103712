package grade.build;

import static org.assertj.core.api.Assertions.assertThat;

import grade.build.make.MakeLog;
import grade.build.make.MakefileOptimizer;
import grade.build.sandbox.Confinement;
import grade.build.sandbox.Workspace;
import java.nio.charset.StandardCharsets;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class MakefileOptimizerTest {
    private static final String MAKEFILE = """
            CC = sh ask
            OBJDUMP = echo
            CFLAGS = -a $(OPT)
            CFLAGS += $(shell $(CC) -b,c >/dev/null 2>&1 && echo -d) -e
            LDFLAGS = $(shell echo $@)
            all: one two
            two: OPT = -O0
            one two:
            \t@echo $(CFLAGS) $(LDFLAGS)
            \t@$(OBJDUMP) -S $@ > $@.asm
            clean:
            \trm -f *.asm */*.sym
            """;

    @Test
    void asksTheCompilerOnceAndSkipsListingsWithTheSameCommands() {
        String commands = "-a -d -e one\n-a -O0 -d -e two\n";
        assertThat(make(MAKEFILE)).isEqualTo(commands + "asked\nasked\none.asm\ntwo.asm\n");
        assertThat(make(MakefileOptimizer.apply(MAKEFILE))).isEqualTo(commands + "asked\n");
    }

    @Test
    void keepsAListingThatTheBuildUses() {
        assertThat(MakefileOptimizer.apply(MAKEFILE + "fs.img: one\n\tmkfs $@ one.asm\n"))
                .contains("> $@.asm");
    }

    @Property(tries = 200, seed = "1")
    void anyTextKeepsItsLinesAndHasACause(@ForAll("texts") String text) {
        assertThat(MakefileOptimizer.apply(text))
                .hasLineCount((int) text.lines().count());
        MakeLog log = new MakeLog(text);
        assertThat(log.excerpt()).contains(text.isEmpty() ? "" : log.cause());
    }

    @Provide
    Arbitrary<String> texts() {
        return Arbitraries.of(
                        "\n",
                        "\t",
                        "\\\n",
                        "CFLAGS += ",
                        "$(shell $(CC) -v)",
                        "$(shell ",
                        ")",
                        "$",
                        "#",
                        "$(OBJDUMP) -t k",
                        " > k.sym",
                        "a.c:1: error: ",
                        "make: *** ",
                        "x".repeat(200))
                .list()
                .ofMaxSize(150)
                .map(parts -> String.join("", parts));
    }

    private static String make(String makefile) {
        try (Workspace workspace = Workspace.open(Confinement.bubblewrap(), Builds.LIMITS)) {
            workspace.put("Makefile", makefile.getBytes(StandardCharsets.UTF_8));
            workspace.put("ask", "echo asked >> questions".getBytes(StandardCharsets.UTF_8));
            return workspace
                    .run(List.of("sh", "-c", "make; cat questions; ls | grep asm"))
                    .log();
        }
    }
}
