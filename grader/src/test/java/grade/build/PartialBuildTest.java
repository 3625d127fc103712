package grade.build;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What is built of a tree whose gate fails. */
class PartialBuildTest {
    private static final String PROGRAM = "int main(void) { return 0; }\n";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"int main(void { }", "int gone(void); int main(void) { return gone(); }"})
    void goesOnWithoutAProgramThatDoesNotCompileOrLink(String code) {
        SubmissionBuild built = build(listing("user/_broken user/_hello").with("user/broken.c", code), null);

        assertPartial(built, "without user/_broken.", "hello");
        assertThat(built.build().compiles().evidence()).contains("broken");
        assertThat(built.uses()).accepts("user/broken.c", "user/hello.c", "kernel/main.c");
    }

    @Test
    void goesOnWithoutProgramsAndDataThatWereLeftOutHoweverTheyAreListed() {
        MadeUpTree tree = listing("user/_hello user/_lost")
                .replacing("Makefile", "README $(UPROGS)", "README story.txt user/_extra $(UPROGS)")
                .with("user/extra.c", "wrong");

        assertPartial(build(tree, null), "without story.txt, user/_extra, user/_lost.", "hello");
    }

    @Test
    void leavesOutNothingForARaceBetweenJobs() {
        MadeUpTree tree = listing("user/_slow user/_hello user/_lost")
                .with("user/slow.c", PROGRAM)
                .replacing("user/hello.c", "int main", "#include \"made.h\"\nint main")
                .withMakefileLine("user/_slow: | user/made.h\nuser/made.h:\n\tsleep 0.5; touch $@");

        assertPartial(build(tree, null), "without user/_lost.", "hello", "slow");
    }

    @Test
    void buildsNothingWithoutAKernelOrWithoutAnyProgram() {
        assertThat(build(new MadeUpTree().with("kernel/main.c", "wrong"), null).system())
                .isNull();
        assertThat(build(new MadeUpTree().with("user/hello.c", "wrong"), null).system())
                .isNull();
    }

    @Test
    void borrowsTheStartersMakefileAndAddsTheStudentsPrograms() {
        MadeUpTree tree = new MadeUpTree()
                .without("Makefile")
                .with("user/own.c", "int\nmain(int count, char *words[]) // starts here\n{\n\treturn 0;\n}\n")
                .with("user/own copy.c", PROGRAM)
                .with("user/draft.c", "int main(void) { wrong }")
                .with("user/notes.c", "/* int main(void) { } */")
                .with("kernel/main_old.c", PROGRAM);
        SubmissionBuild built = build(tree, new MadeUpTree());

        assertPartial(built, "Makefile (adding user/_draft, user/_own) and without user/_draft.", "hello", "own");
        assertThat(built.uses()).accepts("user/own.c").rejects("user/own copy.c", "kernel/main_old.c");
        assertThat(build(tree, null).build().review())
                .singleElement()
                .asString()
                .contains("--starter");
    }

    @Test
    void linksTheStudentsNewKernelAndLibraryFiles() {
        MadeUpTree starter = new MadeUpTree()
                .with("user/user.h", "")
                .with("user/base.c", "")
                .replacing("Makefile", "_%: %.o", "ULIB = user/base.o\n_%: %.o $(ULIB)");
        Path given = starter.submit(folder).tree();
        MadeUpTree tree = starter.without("Makefile")
                .replacing("kernel/main.c", "return ticks", "extern int slots; return slots")
                .with("kernel/table.c", "int slots = 1;\n")
                .with("user/help.c", "#include \"user.h\"\nint help = 1;\n")
                .with("user/own.c", "extern int help;\nint main(void) { return help; }\n");

        assertPartial(
                Builds.BUILDER.buildForGrading(tree.submit(folder), given, 2),
                "(adding user/_own, kernel/table.o, user/help.o).",
                "hello",
                "own");
    }

    private static MadeUpTree listing(String programs) {
        return new MadeUpTree().replacing("Makefile", "user/_hello", programs);
    }

    private SubmissionBuild build(MadeUpTree tree, MadeUpTree starter) {
        return Builds.BUILDER.buildForGrading(
                tree.submit(folder),
                starter == null ? null : starter.submit(folder).tree(),
                2);
    }

    private static void assertPartial(SubmissionBuild built, String reason, String... programs) {
        Builds.assertFails(built.build(), reason);
        assertThat(built.build().review()).singleElement().asString().contains(reason);
        assertThat(built.system().programs())
                .extracting(BuiltSystem.Program::name)
                .containsExactly(programs);
    }
}
