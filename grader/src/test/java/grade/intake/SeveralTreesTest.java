package grade.intake;

import static grade.intake.Zips.tinyTree;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SeveralTreesTest {
    @RegisterExtension
    final Desk desk = new Desk();

    private static Zips tree(String folder, String calls) {
        Zips tree = tinyTree().file("kernel/syscall.h", "// " + folder + "\n#define " + calls + "\n");
        return folder.isEmpty() ? tree : tree.in(folder);
    }

    @ParameterizedTest
    @CsvSource({
        "xv6, SYS_lend_page, xv6/backup, SYS_lend_page",
        "'', SYS_other, backup, SYS_other",
        "xv6, SYS_lend_page, xv6/old, SYS_lend_page SYS_take_page",
        "xv6, SYS_lend_page, old/xv6-copy, SYS_lend_page",
        "hw3, SYS_lend_page, hw2, SYS_other",
        "hw3, sys_lendPage sys_takePage, hw2, SYS_take_page",
        "hw3, SYS_loan, hw2, SYS_loaned",
        "starter/hw3, SYS_lend_page, starter, SYS_other"
    })
    void oneTreeIsChosenAndSentToReview(String chosen, String itsCalls, String other, String otherCalls) {
        Submission submission = desk.open(tree(chosen, itsCalls).with(tree(other, otherCalls)));
        assertThat(submission.digest())
                .isEqualTo(desk.open(tree(chosen, itsCalls)).digest());
        assertThat(Desk.ids(submission.review())).containsExactly("several_trees");
        assertThat(submission.review().get(0).details()).contains(other);
    }

    @Test
    void treesThatNothingTellsApartNeedAPath() {
        assertThat(desk.refusal(tree("a", "SYS_loan").with(tree("b", "SYS_loan"))))
                .contains("\"a\"", "\"b\"", "--path");
    }

    @ParameterizedTest
    @CsvSource({"hw2", "./hw2/", "HW2", "os/hw2", "os\\hw2", "hw2/kernel"})
    void aPathChoosesUnderAnyWrapping(String path) throws IOException {
        Zips both = tree("hw2", "SYS_other").with(tree("hw3", "SYS_loan")).in("os");
        for (Zips zip : new Zips[] {both, Zips.empty().file("inner.zip", both.bytes())}) {
            Submission submission = desk.open(written(zip), path);
            assertThat(submission.folder()).isEqualTo("hw2");
            assertThat(submission.review()).isEmpty();
        }
    }

    @Test
    void aPathThatLeadsNowhereIsNamed() throws IOException {
        String both = written(tree("hw2", "A").with(tree("hw3", "B")).file("docs/notes.txt", ""));
        assertThat(desk.refusal(() -> desk.open(both, "../hw3")))
                .contains("has no folder \"../hw3\"", "in \"hw2\", in \"hw3\"");
        assertThat(desk.refusal(() -> desk.open(both, "docs"))).contains("holds no xv6 tree in \"docs\"");
        assertThat(Desk.ids(desk.open(written(tinyTree()), "hw3").review())).containsExactly("path_not_found");
    }

    @Test
    void aZipOfARepositoryLacksItsSubmodules() {
        Zips zip = Zips.empty()
                .file(".gitmodules", "[submodule \"x\"]\n\tpath = xv6\n")
                .in("work-main");
        assertThat(desk.refusal(zip)).contains("\"work-main/xv6\", a git submodule");
        assertThat(desk.open(zip.with(tinyTree().in("work-main/xv6"))).review()).isEmpty();
    }

    private String written(Zips zip) throws IOException {
        return Files.write(desk.path("work.zip"), zip.bytes()).toString();
    }
}
