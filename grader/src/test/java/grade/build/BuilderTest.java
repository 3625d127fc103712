package grade.build;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import grade.intake.Submission;
import grade.result.Note;
import grade.support.GraderException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BuilderTest {
    @TempDir
    Path folder;

    @Test
    void buildsBothImagesAndLeavesTheTreeAsItWas() throws IOException {
        Submission submission = new MadeUpTree().submit(folder);
        List<Path> before = list(submission.tree());
        Build build = Builds.BUILDER.build(submission, 2);
        BuiltSystem system = Builds.system(build);
        assertThat(system.bootDisk()).isEqualTo(system.kernel()).startsWith(0x7f, 'E', 'L', 'F');
        assertThat(system.programs()).extracting(BuiltSystem.Program::name).containsExactly("hello");
        assertThat(Builds.text(system.dataDisk()))
                .isEqualTo("A made-up tree.\n"
                        + Builds.text(system.programs().get(0).elf()));
        assertThat(system.cpus()).isEqualTo(2);
        assertThat(build.repairs()).isEmpty();
        assertThat(build.review()).isEmpty();
        assertThat(list(submission.tree())).isEqualTo(before);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void outputsDependOnNeitherFolderNorJobsNorDate(boolean sandboxed) {
        Builder builder = sandboxed ? Builds.BUILDER : Builds.UNSANDBOXED;
        MadeUpTree tree =
                new MadeUpTree().replacing("kernel/main.c", "int ticks", "char when[] = __DATE__;\nint ticks");
        Build first = builder.build(tree.submit(folder), 1);
        assertThat(Builds.outputs(builder.build(tree.submit(folder), 4))).isEqualTo(Builds.outputs(first));
        assertThat(Builds.text(first.system().kernel())).contains("Nov 14 2023");
    }

    @Test
    void quotesTheSameErrorWhateverTheJobsAndSandbox() {
        MadeUpTree tree = new MadeUpTree()
                .replacing("Makefile", "-o $@ $<", "-o $@ $(CURDIR)/$<")
                .replacing("kernel/main.c", "return ticks", "return tocks")
                .with("user/hello.c", "also wrong");
        Build build = Builds.BUILDER.build(tree.submit(folder), 4);
        Builds.assertFails(build, "make failed: kernel/main.c:4:16: error: 'tocks' undeclared");
        assertThat(build.compiles().evidence()).contains("return tocks;").doesNotContain("hello");
        assertThat(build.review()).singleElement().asString().contains("compiles", "'tocks' undeclared");
        assertThat(Builds.UNSANDBOXED.build(tree.submit(folder), 1)).isEqualTo(build);
    }

    @Test
    void leavesTimingsOutOfTheEvidence() {
        Build build = Builds.build(new MadeUpTree().replacing("user/hello.c", "return 0", "return 0 0"), folder);
        Builds.assertFails(build, "user/hello.c:3");
        assertThat(build.compiles().evidence()).doesNotContain("copied", "records");
    }

    @Test
    void buildsAMakefileThatIsNotSafeInParallel() {
        Builds.system(Builds.build(new MadeUpTree().with("Makefile", """
                xv6.img:
                \tsleep 0.3; touch kernel/kernel $@
                fs.img:
                \tcp xv6.img $@
                """), folder));
    }

    @Test
    void doesNotRunADefaultGoalThatWouldStartQemu() {
        MadeUpTree tree = new MadeUpTree().replacing("Makefile", "CC =", "qemu: xv6.img\n\tfalse\nCC =");
        Builds.system(Builds.build(tree, folder));
    }

    @Test
    void fallsBackToTheDefaultGoalWhenTheImagesHaveNoRule() {
        MadeUpTree tree = new MadeUpTree().with("Makefile", "all:\n\ttouch xv6.img fs.img kernel/kernel\nCPUS = 3\n");
        assertThat(Builds.system(Builds.build(tree, folder)).cpus()).isEqualTo(3);
    }

    @Test
    void keepsEmptyFoldersAndRunBits() throws IOException {
        Submission submission = MadeUpTree.running("tools/stamp > out/stamp")
                .with("tools/stamp", "#!/bin/sh\necho note > /dev/stderr\n")
                .submit(folder);
        Files.createDirectory(submission.tree().resolve("out"));
        Files.setPosixFilePermissions(
                submission.tree().resolve("tools/stamp"), PosixFilePermissions.fromString("rwx------"));
        Builds.system(Builds.BUILDER.build(submission, 1));
    }

    @ParameterizedTest
    @CsvSource({
        "CPUS := 1, 1",
        "CPUS = 64, 8",
        "CPUS = many, 2",
        "CPUS = 4;ifndef CPUS;CPUS := 1;endif, 4",
        "CPUS = 2;QEMUOPTS = -m 512 -smp 1, 1"
    })
    void takesTheNumberOfCpusFromTheMakefile(String lines, int cpus) {
        MadeUpTree tree = MadeUpTree.running("true").withMakefileLine(lines.replace(';', '\n'));
        assertThat(Builds.system(Builds.build(tree, folder)).cpus()).isEqualTo(cpus);
    }

    @Test
    void sendsWhatMayBeAPackingMistakeToReview() {
        assertReview(new MadeUpTree().without("Makefile"), "There is no Makefile");
        assertReview(new MadeUpTree().without("user/hello.c"), "No rule to make target 'user/_hello'");
        assertReview(new MadeUpTree().with("Makefile", "all:\n\ttrue\n"), "make succeeded, but fs.img was not made");
        assertReview(MadeUpTree.running("made-up-tool"), "made-up-tool: No such file");
    }

    @Test
    void aKilledCompilerIsTheHostsFault() {
        assertThatThrownBy(() -> Builds.build(MadeUpTree.running("kill -9 $$"), folder))
                .isInstanceOf(GraderException.class)
                .hasMessageContaining("try again");
    }

    @Test
    void cachesOurOwnBuildAndRebuildsADamagedEntry() throws IOException {
        Path cache = folder.resolve("cache");
        Submission submission = new MadeUpTree().without("README").submit(folder);
        Build built = Builds.BUILDER.buildCached(submission, 2, cache);
        Path makefile = submission.tree().resolve("Makefile");
        Files.delete(makefile);
        Build cached = Builds.BUILDER.buildCached(submission, 2, cache);
        assertThat(Builds.outputs(cached)).isEqualTo(Builds.outputs(built));
        assertThat(cached.repairs()).hasSize(1).isEqualTo(built.repairs());
        assertThat(cached.compiles()).isEqualTo(built.compiles());

        Path entry = list(cache).get(2);
        byte[] bytes = Files.readAllBytes(entry);
        bytes[100]++;
        Files.write(entry, bytes);
        Builds.assertFails(Builds.BUILDER.buildCached(submission, 2, cache), "no Makefile");
    }

    private void assertReview(MadeUpTree tree, String reason) {
        Build build = Builds.build(tree, folder);
        Builds.assertFails(build, reason);
        assertThat(build.review()).extracting(Note::id).containsExactly("compiles");
    }

    private static List<Path> list(Path tree) throws IOException {
        try (Stream<Path> files = Files.walk(tree)) {
            return files.sorted().toList();
        }
    }
}
