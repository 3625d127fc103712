package grade.intake.git;

import static grade.intake.Zips.tinyTree;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import grade.intake.Desk;
import grade.intake.Intake;
import grade.intake.Submission;
import grade.intake.Zips;
import grade.intake.entry.RefusedException;
import grade.support.GraderException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.eclipse.jgit.api.Git;
import org.eclipse.jgit.api.errors.GitAPIException;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.revwalk.RevCommit;
import org.eclipse.jgit.transport.Daemon;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GitTest {
    private static final InetSocketAddress LOOPBACK = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);

    @RegisterExtension
    final Desk desk = new Desk();

    private Path origin;
    private String url;
    private Git git;
    private RevCommit first;

    @BeforeEach
    void makeRepository() throws IOException, GitAPIException {
        GitSettings.install();
        origin = Files.move(desk.open(tinyTree()).tree(), desk.path("origin"));
        url = "file://" + origin;
        git = Git.init().setDirectory(origin.toFile()).setInitialBranch("main").call();
        first = commit();
    }

    @AfterEach
    void closeRepository() {
        git.close();
    }

    private RevCommit commit() throws GitAPIException {
        git.add().addFilepattern(".").call();
        return git.commit()
                .setMessage("Work")
                .setAuthor("Student", "student@example.org")
                .setCommitter("Student", "student@example.org")
                .call();
    }

    @Test
    void aBranchATagOrACommitCanBeNamed() throws IOException, GitAPIException {
        git.branchCreate().setName("homework/3").call();
        git.tag().setName("handed-in").call();
        Files.writeString(origin.resolve("user/later.c"), "int later;\n");
        commit();
        Files.writeString(origin.resolve("user/uncommitted.c"), "int draft;\n");
        List<String> before = Desk.files(origin);

        Submission latest = desk.open(url);
        assertThat(latest.kind()).isEqualTo(Submission.Kind.GIT);
        assertThat(latest.repairs()).isEmpty();
        assertThat(Desk.files(latest.tree())).contains("user/later.c").hasSize(5);
        for (String revision :
                List.of("homework/3", "handed-in", first.name(), first.name().substring(0, 7))) {
            assertThat(desk.open(url + "#" + revision).digest())
                    .isEqualTo(desk.open(tinyTree()).digest());
        }
        assertThat(Desk.files(origin)).isEqualTo(before);
    }

    @Test
    void aWrongUrlIsRefused() throws GitAPIException {
        assertThat(desk.refusal(url + "#nope")).isEqualTo("origin has no branch, tag or single commit \"nope\"");
        assertThat(desk.refusal(url + "#" + "ab".repeat(20))).contains("has no branch, tag or single commit");
        assertThat(desk.refusal(url + "#" + first.getTree().name()))
                .isEqualTo("origin does not lead to a sound commit");
        assertThat(desk.refusal(url + "-gone")).isEqualTo("origin-gone is not a git repository");
        Git.init().setDirectory(desk.path("new").toFile()).call().close();
        assertThat(desk.refusal("file://" + desk.path("new"))).isEqualTo("new is empty: it has no commits");
    }

    @Test
    void aLinkOutOfACommitIsLeftOut() throws IOException, GitAPIException {
        Files.createSymbolicLink(origin.resolve("leak"), Files.writeString(desk.path("secret"), "secret"));
        commit();
        Submission submission = desk.open(url);
        assertThat(submission.tree().resolve("leak")).doesNotExist();
        assertThat(Desk.ids(submission.review())).containsExactly("links_left_out");
    }

    @Test
    void theLimitsHold() throws IOException, GitAPIException {
        byte[] noise = new byte[(2 << 20) + 4096];
        new Random(1).nextBytes(noise);
        assertThat(refusalWith(noise)).contains("is larger than 2 MB");
        assertThat(refusalWith(new byte[9 << 20])).contains("unpacks to more than 8 MB");
        assertThat(refusalWith(new byte[33 << 20])).contains("a file larger than 32 MB");
    }

    private String refusalWith(byte[] content) throws IOException, GitAPIException {
        Files.write(origin.resolve("large"), content);
        commit();
        return desk.refusal(url);
    }

    @Test
    void aServerIsFetchedFrom() throws IOException {
        Daemon daemon = new Daemon(LOOPBACK);
        daemon.setRepositoryResolver((client, name) -> {
            git.getRepository().incrementOpen();
            return git.getRepository();
        });
        daemon.start();
        try {
            String served = "git://127.0.0.1:" + daemon.getAddress().getPort() + "/work.git";
            assertThat(desk.open(served).digest())
                    .isEqualTo(desk.open(tinyTree()).digest());
        } finally {
            daemon.stop();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "404, InputException, is not a git repository",
        "401, InputException, or is private",
        "403, InputException, or is private",
        "503, GraderException, cannot fetch"
    })
    void aHostThatIsDownIsWorthAnotherTry(int status, String thrown, String cause) throws IOException {
        HttpServer server = HttpServer.create(LOOPBACK, 0);
        server.createContext("/", exchange -> {
            exchange.getResponseHeaders().add("WWW-Authenticate", "Basic realm=\"work\"");
            exchange.sendResponseHeaders(status, -1);
            exchange.close();
        });
        server.start();
        try {
            assertThatThrownBy(() -> desk.open(
                            "http://t0ken@127.0.0.1:" + server.getAddress().getPort() + "/work.git"))
                    .hasMessageContaining(cause)
                    .hasMessageNotContaining("t0ken")
                    .satisfies(failure ->
                            assertThat(failure.getClass().getSimpleName()).isEqualTo(thrown));
        } finally {
            server.stop(0);
        }
    }

    @Test
    void aTokenInTheUrlIsSentAndNeverShown() throws IOException {
        try (GitHttpServer server = new GitHttpServer(origin, "t0ken:")) {
            Submission submission = desk.open(server.url("t0ken@") + ".git");
            assertThat(submission.digest()).isEqualTo(desk.open(tinyTree()).digest());
            assertThat(submission.name()).doesNotContain("t0ken");
            assertThat(desk.refusal(server.url("wr0ng@")))
                    .contains("did not accept the token")
                    .doesNotContain("wr0ng");
            assertThat(desk.refusal(server.url(""))).endsWith("does not exist, or is private");
        }
    }

    @Test
    void theUrlThatABrowserShowsNamesABranchAndAFolder() throws IOException, GitAPIException {
        Zips third = tinyTree().file("user/third.c", "int third;\n");
        Files.move(desk.open(third).tree(), origin.resolve("hw 3"));
        String commit = commit().name();
        git.branchCreate().setName("work/final").call();
        try (GitHttpServer server = new GitHttpServer(origin, null)) {
            for (String page : List.of(
                    "/tree/main/hw%203",
                    "/tree/work/final/hw%203/",
                    "/-/tree/main/hw%203?ref_type=heads",
                    "/src/branch/main/hw%203",
                    "/blob/" + commit + "/hw%203/kernel/main.c#L2")) {
                Submission submission = desk.open(server.url("") + page);
                assertThat(submission.digest())
                        .as(page)
                        .isEqualTo(desk.open(third).digest());
                assertThat(submission.review()).isEmpty();
            }
            assertThat(desk.open(server.url("") + "/commit/" + first.name()).digest())
                    .isEqualTo(desk.open(tinyTree()).digest());
            assertThat(desk.refusal(server.url("") + "/tree/main/hw4"))
                    .contains("has no folder \"hw4\"", "in \"hw 3\"");
            assertThat(desk.refusal(server.url("") + "/tree/gone/hw3"))
                    .endsWith("no branch, tag or single commit \"gone\"");
        }
    }

    @Test
    void aSubmoduleIsNamedAsTheCause() throws IOException, InterruptedException {
        Path outer = Files.createDirectory(desk.path("outer"));
        Files.move(origin, outer.resolve("xv6"));
        commitAll(outer, "sha1");
        assertThat(desk.refusal("file://" + outer)).contains("\"xv6\", a git submodule");

        Files.move(desk.open(tinyTree()).tree(), outer.resolve("hw2"));
        commitAll(outer, "sha1");
        assertThat(Desk.ids(desk.open("file://" + outer).review())).containsExactly("submodule");
    }

    @Test
    void aSha256RepositoryIsNamedAsTheCause() throws IOException, InterruptedException {
        Path modern = desk.open(tinyTree()).tree();
        commitAll(modern, "sha256");
        assertThat(desk.refusal("file://" + modern)).contains("is a SHA-256 repository");
        try (GitHttpServer server = new GitHttpServer(modern, null)) {
            assertThat(desk.refusal(server.url(""))).contains("is a SHA-256 repository");
        }
        assertThat(desk.open(modern.toString()).digest())
                .isEqualTo(desk.open(tinyTree()).digest());
    }

    private static void commitAll(Path folder, String hash) throws IOException, InterruptedException {
        String script = "git init -q --object-format=" + hash
                + " && git add . 2>/dev/null && git -c user.name=A -c user.email=a@example.org commit -qm Work";
        assertThat(new ProcessBuilder("sh", "-c", script)
                        .directory(folder.toFile())
                        .start()
                        .waitFor())
                .isZero();
    }

    @Test
    void scpStyleGoesThroughSsh() throws IOException {
        assertThat(fetchWithSsh("test \"$4\" = git@host.invalid && eval \"$5\""))
                .isEqualTo(first);
        assertThatThrownBy(() -> fetchWithSsh("echo 'git@host.invalid: Permission denied (publickey).' >&2; exit 255"))
                .isInstanceOf(RefusedException.class)
                .hasMessageContaining("private");
        assertThatThrownBy(() -> fetchWithSsh("echo 'ssh: connect to host: No route to host' >&2; exit 255"))
                .isInstanceOf(GraderException.class)
                .hasMessageContaining("No route to host");
    }

    /** The script stands in for ssh, and connects to nothing. */
    private ObjectId fetchWithSsh(String script) throws IOException {
        Path ssh = desk.open(tinyTree().script("ssh", "#!/bin/sh\n" + script + "\n"))
                .tree()
                .resolve("ssh");
        try (BoundedRepository clone = new BoundedRepository(ssh.resolveSibling("clone"), Desk.SMALL, false)) {
            clone.create(true);
            GitUrl scpStyle = GitUrl.parse("git@host.invalid:" + origin).orElseThrow();
            return new GitFetch(scpStyle, clone, new SystemSsh(ssh.toString(), ssh.resolveSibling("log")))
                    .fetch()
                    .commit();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "https://user:secret@host.invalid/a/b.git#c, true, https://host.invalid/a/b.git#c",
        "ssh://git:secret@host.invalid/b, true, ssh://git@host.invalid/b",
        "https://t0ken@host.invalid/a/b/tree/main/hw3?token=x, true, https://host.invalid/a/b/tree/main/hw3",
        "git@host.invalid:a/b, true, git@host.invalid:a/b",
        "host.invalid:a/b.git, true, host.invalid:a/b.git",
        "class/work.zip, false, work.zip",
        "class/a@b:c/, false, a@b:c",
        "work:final.zip, false, work:final.zip"
    })
    void urlsAreToldFromPaths(String source, boolean isUrl, String name) {
        assertThat(Intake.isGitUrl(source)).isEqualTo(isUrl);
        assertThat(Intake.nameOf(source)).isEqualTo(name);
    }
}
