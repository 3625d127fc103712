package grade.build;

import static org.assertj.core.api.Assertions.assertThat;

import grade.intake.Submission;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The made-up Makefile names no header as a prerequisite, so make itself would keep stale objects. */
class ObjectCacheTest {
    private static final String MAIN = "#include <n.h>\nint main(void)\n{\n\treturn N;\n}\n";

    private final Builder cached = Builder.cachingObjects(Sandbox.bubblewrap(), Builds.LIMITS);

    @TempDir
    Path folder;

    @Test
    void compilesOnlyWhatChanged() {
        MadeUpTree tree = withHeader()
                .replacing("Makefile", "cat README $(UPROGS)", "find ../cache -name '*.made' -newer README | sort")
                .replacing("Makefile", "fs.img: README", "fs.img: xv6.img");
        assertThat(compiled(tree)).containsExactly("../cache/kernel/main.o.made", "../cache/user/hello.o.made");
        assertThat(compiled(tree.with("kernel/unused.h", "\n"))).isEmpty();
        assertThat(compiled(tree.with("late/n.h", "#define N 2\n"))).containsExactly("../cache/kernel/main.o.made");
    }

    @Test
    void followsHeadersFlagsAndErrors() {
        MadeUpTree tree = withHeader().with("flags", "-O1").withMakefileLine("CFLAGS += -MD $(shell cat flags)");
        assertAsClean(tree);
        assertAsClean(tree.with("late/n.h", "#include \"m.h\"\n").with("late/m.h", "#define N 2\n"));
        assertAsClean(tree.with("late/n.h", "#define N 3\n"));
        assertAsClean(tree.with("n.h", "#define N 4\n"));
        assertAsClean(tree.with("flags", "-O0"));
        assertAsClean(tree.with("n.h", "#define N undeclared\n"));
        assertAsClean(tree.without("n.h"));
    }

    @Test
    void followsWhatTheBuildGeneratesAndTheAssemblerReads() {
        MadeUpTree tree = new MadeUpTree()
                .with("kernel/main.c", MAIN)
                .with("number", "#define N 1\n")
                .with("blob", "one")
                .replacing("user/hello.c", "int main", "asm(\".incbin \\\"blob\\\"\");\nint main")
                .withMakefileLine("kernel/main.o: n.h\nn.h: number\n\tcp -p number n.h");
        assertAsClean(tree);
        assertAsClean(tree.with("number", "#define N 2\n").with("blob", "two"));
    }

    private static MadeUpTree withHeader() {
        return new MadeUpTree()
                .with("kernel/main.c", MAIN)
                .with("late/n.h", "#define N 1\n")
                .withMakefileLine("CFLAGS += -Ilate");
    }

    private List<String> compiled(MadeUpTree tree) {
        Build build = cached.buildForGrading(tree.submit(folder), null, 1).build();
        return Builds.text(Builds.system(build).dataDisk()).lines().toList();
    }

    private void assertAsClean(MadeUpTree tree) {
        Submission submission = tree.submit(folder);
        SubmissionBuild again = cached.buildForGrading(submission, null, 2);
        SubmissionBuild clean = Builds.BUILDER.buildForGrading(submission, null, 2);
        assertThat(again.build()).usingRecursiveComparison().isEqualTo(clean.build());
        for (String path : List.of("kernel/main.c", "user/hello.c", "n.h", "late/n.h", "late/m.h")) {
            assertThat(again.uses().test(path)).as(path).isEqualTo(clean.uses().test(path));
        }
    }
}
