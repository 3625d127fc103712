package grade.intake;

import static grade.intake.Desk.files;
import static grade.intake.Desk.ids;
import static grade.intake.Zips.tinyTree;
import static org.assertj.core.api.Assertions.assertThat;

import grade.intake.entry.FileNames;
import grade.rubric.RubricFile;
import grade.support.Installation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The same sources come out the same, however they were packed. */
class PackingTest {
    private static final Installation HOME = Installation.current();

    @RegisterExtension
    final Desk desk = new Desk();

    static Stream<Named<UnaryOperator<Zips>>> packings() {
        return Stream.of(
                Named.of("no folder", zip -> zip),
                Named.of("many folders", zip -> zip.in("Desktop/faks/domaći 3")),
                Named.of("Windows", zip -> zip.in("đorđe").fromWindows()),
                Named.of("macOS", zip -> zip.in("čedomir").fromMac()),
                Named.of(
                        "a zip in a zip",
                        zip -> zip.in("work").zippedAgain("work.zip").fromMac()),
                Named.of("zipped from beside it", zip -> zip.in("../work")),
                Named.of("absolute names", zip -> zip.in("/home/student/work")),
                Named.of("names from a dot", zip -> zip.in(".")),
                Named.of(
                        "its own zip inside",
                        zip -> zip.file("work.zip", tinyTree().bytes())),
                Named.of(
                        "junk",
                        zip -> zip.file(".git/HEAD", "ref")
                                .file(".vscode/settings.json", "{}")
                                .file("kernel/vm.c~", "old")
                                .with(tinyTree().in(".history"))
                                .in("work")
                                .file("notes/plan.txt", "start early")));
    }

    @ParameterizedTest
    @MethodSource("packings")
    void theReferenceComesOutAsItWentIn(UnaryOperator<Zips> packing) throws IOException {
        Submission plain = desk.open(HOME.reference().toString());
        Submission packed = desk.open(packing.apply(Zips.of(plain.tree())));

        assertThat(packed.digest()).isEqualTo(plain.digest());
        assertThat(files(packed.tree())).contains("Makefile").isEqualTo(files(plain.tree()));
        for (String file : files(plain.tree())) {
            assertThat(packed.tree().resolve(file))
                    .hasSameBinaryContentAs(plain.tree().resolve(file));
            assertThat(Files.isExecutable(packed.tree().resolve(file)))
                    .isEqualTo(Files.isExecutable(plain.tree().resolve(file)));
        }
        assertThat(packed.review()).isEmpty();
    }

    @Test
    void repairsAreListedOnlyWhenMade() {
        Submission clean = desk.open(tinyTree());
        Submission windows = desk.open(tinyTree().fromWindows());

        assertThat(clean.repairs()).isEmpty();
        assertThat(clean.advice()).isEmpty();
        assertThat(ids(windows.repairs())).containsExactly("run_bit", "line_endings", "byte_order_mark");
        assertThat(windows.repairs().get(0).details()).isEqualTo("tools/stamp.sh");
        assertThat(windows.tree().resolve("tools/stamp.sh")).isExecutable();
    }

    @Test
    void theDigestFollowsEverySourceAndItsName() {
        assertThat(Stream.of(
                                tinyTree(),
                                tinyTree().file("a.c", "1"),
                                tinyTree().file("a.c", "2"),
                                tinyTree().file("b.c", "1"))
                        .map(zip -> desk.open(zip).digest()))
                .doesNotHaveDuplicates();
    }

    @Test
    void namesAreSpeltAlikeFromEverySystem() {
        for (UnaryOperator<Zips> system : List.<UnaryOperator<Zips>>of(zip -> zip, Zips::fromWindows, Zips::fromMac)) {
            Path tree = desk.open(system.apply(tinyTree().file("user/reči.txt", "čvor")))
                    .tree();
            assertThat(FileNames.resolve(tree, "user/reči.txt")).isRegularFile();
        }
    }

    @Test
    void productsAreDroppedAndSourcesKept() throws IOException {
        Zips sources = tinyTree()
                .without("Makefile")
                .file("Makefile", "$K/vectors.S: $T/vectors.pl\n")
                .script("tools/vectors.pl", "#!/usr/bin/perl\n")
                .script("tools/mkfs", "#!/bin/sh\n")
                .file("user/_shared.h", "int shared;\n")
                .file("user/usys.S", "ret\n")
                .file("kernel/start.S", "ret\n")
                .file("kernel/boot.asm", "mov ax, 0\n")
                .file("logo.bin", "\0\1\r\n");
        Submission clean = desk.open(sources);
        Submission built = desk.open(sources.file("kernel/main.o", "x")
                .file("kernel/main.d", "x")
                .file("fs.img", "x")
                .file("kernel/kernel", "x")
                .file("user/_hello", "x")
                .file("bootloader/bootblock", "x")
                .file("kernel/vectors.S", "ret\n")
                .file("kernel/start", "\1\0")
                .file("a.out", "\177ELF")
                .file("user/hello.asm", "\n_hello:     file format elf32-i386\n"));

        assertThat(clean.advice()).isEmpty();
        assertThat(clean.tree().resolve("logo.bin")).hasBinaryContent(new byte[] {0, 1, '\r', '\n'});
        assertThat(files(built.tree())).hasSize(11).isEqualTo(files(clean.tree()));
        assertThat(built.digest()).isEqualTo(clean.digest());
        assertThat(ids(built.advice())).containsExactly("build_products");
    }

    @Test
    void aTreeIsRecognisedLoosely() throws IOException {
        assertThat(files(desk.open(tinyTree().without("Makefile").in("work")).tree()))
                .contains("kernel/main.c");
        Zips flat = Zips.empty().file("Makefile", "").file("proc.c", "").file("sh.c", "");
        assertThat(files(desk.open(flat.in("work")).tree())).contains("proc.c");
        Zips bare = Zips.empty().file("Makefile", "all:").file("kernel/", "").file("user/", "");
        assertThat(desk.open(bare).tree().resolve("kernel")).isEmptyDirectory();
    }

    @Test
    void identicalCopiesAreOneTree() {
        Zips copies = tinyTree()
                .with(tinyTree().in("backup"))
                .in("a")
                .with(tinyTree().in("b").fromWindows());
        assertThat(desk.open(copies).digest()).isEqualTo(desk.open(tinyTree()).digest());
    }

    @Test
    void aRepeatedNameGoesToReview() {
        Submission submission = desk.open(tinyTree().file("kernel/main.c", "later"));
        assertThat(submission.tree().resolve("kernel/main.c")).hasContent("later");
        assertThat(ids(submission.review())).containsExactly("repeated_entries");
    }

    @Test
    void aFolderIsLeftAsItWas() throws IOException {
        Path folder = desk.open(tinyTree()).tree();
        Files.writeString(folder.resolve("kernel/main.c"), "int x;\r\n");
        Files.writeString(folder.resolve("kernel/main.o"), "stale");

        Submission submission = desk.open(folder + "/.");

        assertThat(submission.kind()).isEqualTo(Submission.Kind.FOLDER);
        assertThat(submission.name()).isEqualTo("tree");
        assertThat(submission.advice()).isEmpty();
        assertThat(submission.tree().resolve("kernel/main.o")).doesNotExist();
        assertThat(Files.readString(folder.resolve("kernel/main.c"))).isEqualTo("int x;\r\n");
        assertThat(folder.resolve("kernel/main.o")).exists();
    }

    /** A built tree has about 200 files and 8 MB. */
    @Test
    void tenTimesTheUsualSizePassesTheRubricsLimits() throws IOException {
        Path zip = tinyTree()
                .emptyFiles(2000)
                .bomb("xv6.img", 50)
                .bomb("data.bin", 30)
                .write(desk.path("large.zip"));
        Intake intake = new Intake(RubricFile.load(HOME.rubric(), HOME).rubric().limits());

        Path tree = intake.open(zip.toString(), desk.path("scratch")).tree();

        assertThat(files(tree)).hasSize(2005);
        assertThat(tree.resolve("data.bin")).hasSize(30 << 20);
    }
}
