package grade.intake;

import static grade.intake.Desk.files;
import static grade.intake.Desk.ids;
import static grade.intake.Zips.tinyTree;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class LinksTest {
    @RegisterExtension
    final Desk desk = new Desk();

    @Test
    void aLinkInsideTheTreeBecomesACopy() {
        Submission submission = desk.open(tinyTree()
                .link("include", "kernel")
                .link("user/main.c", "../include/main.c")
                .in("work"));

        for (String copy : new String[] {"include/main.c", "user/main.c"}) {
            assertThat(submission.tree().resolve(copy))
                    .hasSameBinaryContentAs(submission.tree().resolve("kernel/main.c"));
        }
        assertThat(Files.isSymbolicLink(submission.tree().resolve("include"))).isFalse();
        assertThat(ids(submission.repairs())).containsExactly("links");
    }

    @Test
    void aLinkThatLeadsOutOrNowhereIsLeftOut() throws IOException {
        Path secret = Files.writeString(desk.path("secret"), "secret");
        Zips zip = tinyTree()
                .link("absolute", secret.toString())
                .link("relative", "../../../secret")
                .link("beside", "../beside")
                .link("ping", "pong")
                .link("pong", "ping")
                .link("kernel/up", "..")
                .link("dangling", "gone")
                .in("work")
                .file("beside", "not in the tree");

        Submission submission = desk.open(zip);

        assertThat(submission.digest()).isEqualTo(desk.open(tinyTree()).digest());
        assertThat(ids(submission.review())).containsExactly("links_left_out");
        assertThat(submission.review().get(0).details()).hasLineCount(7);
    }

    @Test
    void nothingIsWrittenThroughALink() throws IOException {
        Path outside = Files.createDirectory(desk.path("outside"));
        assertThat(desk.refusal(tinyTree().link("door", outside.toString()).file("door/escaped", "x")))
                .contains("both as a folder");
        assertThat(outside).isEmptyDirectory();
    }

    @Test
    void aFoldersLinksAreTreatedAlike() throws IOException {
        Path folder = desk.open(tinyTree()).tree();
        Files.createSymbolicLink(folder.resolve("inside"), Path.of("Makefile"));
        Files.createSymbolicLink(folder.resolve("outside"), Files.writeString(desk.path("secret"), "secret"));

        assertThat(files(desk.open(folder.toString()).tree()))
                .contains("inside")
                .doesNotContain("outside");
    }

    @Test
    void copiesCountTowardsTheLimits() {
        assertThat(desk.refusal(tinyTree().bomb("a", 3).link("b", "a").link("c", "a")))
                .contains("unpacks to more than 8 MB");
        Zips doubling = tinyTree().file("0/leaf", "");
        for (int level = 1; level <= 6; level++) {
            doubling.link(level + "/left", "../" + (level - 1)).link(level + "/right", "../" + (level - 1));
        }
        assertThat(desk.refusal(doubling)).contains("more than 300 files");
    }
}
