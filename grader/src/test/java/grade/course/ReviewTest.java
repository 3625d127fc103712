package grade.course;

import static grade.course.Classroom.ANA;
import static grade.course.Classroom.ANA_AGAIN;
import static grade.course.Classroom.BORA;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import grade.review.ReviewClient;
import grade.review.ReviewServer;
import grade.support.Installation;
import grade.support.TextFiles;
import java.io.BufferedReader;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The server of {@code grade review}, over HTTP. {@link ExampleClassTest} drives it with a browser. */
@Timeout(600)
class ReviewTest extends ClassroomTest {
    private ReviewServer server;

    @AfterEach
    void stop() {
        if (server != null) {
            server.close();
        }
    }

    @Test
    void anEditMadeElsewhereIsNeverOverwritten() throws Exception {
        room.handIn(ANA, "5").handIn(BORA, "6").batch();
        ReviewClient tab = serve();
        Path file = room.out.resolve("decisions.yaml");
        assertThat(tab.post("decide", "section", "passed", "student", "rn0101"))
                .startsWith("200")
                .contains("5 / 8 (final)");
        tab.show("");
        String byHand = TextFiles.read(file) + "  failed: [rn0201] # by hand\n";
        Files.writeString(file, byHand);

        assertThat(tab.post("undo")).startsWith("409").contains("edited since");
        assertThat(tab.post("decide", "section", "passed", "student", "rn0201"))
                .startsWith("409")
                .contains("have changed");
        assertThat(file).hasContent(byHand);
        assertThat(tab.post("decide", "section", "comment", "student", "rn0201", "text", "Sorry"))
                .startsWith("200");
        assertThat(file).content(UTF_8).startsWith(byHand);
        assertThat(tab.show("rn0201/defence.html").select(".figure strong").text())
                .isEqualTo("-5");
        assertThat(tab.post("undo")).startsWith("200");
        assertThat(file).hasContent(byHand);

        room.write("roster.csv", Classroom.ROSTER.replace("Bora", "Borivoje"));
        assertThat(tab.show("rn0201/defence.html").select("h1").text()).isEqualTo("Borivoje Uzorić");

        Files.writeString(file, "wave: []\n");
        assertThat(tab.show("").select("[role=alert]").text()).contains("decisions.yaml:1: unknown key 'wave'");
        assertThat(tab.post("decide", "section", "passed", "student", "rn0101")).startsWith("409");
        assertThat(file).hasContent("wave: []\n");
    }

    @Test
    void aDecisionThatIsWrongOrHasNoEffectIsRefused() throws Exception {
        room.handIn(ANA, "5").decide("# Mine\n").batch();
        ReviewClient tab = serve();
        assertThat(override(tab, "item", "exec", "9"))
                .isEqualTo("409 '9' is not a number from 0 to 8, the most for exec");
        assertThat(override(tab, "probe", "exec.all", "9")).startsWith("409 this decision has no effect");
        assertThat(tab.post("decide", "section", "passed", "student", "rn9999"))
                .startsWith("409")
                .contains("not on the roster");
        assertThat(tab.post("decide", "section", "waive", "student", "rn0101", "gate", "name"))
                .startsWith("409");
        assertThat(tab.post("decide", "section", "x: y\nwaive")).startsWith("409 there is no decision");
        assertThat(room.root.resolve("decisions.yaml")).hasContent("# Mine\n");
        assertThat(override(tab, "probe", "exec.all", "6,5")).startsWith("200").contains("6.5 / 8");
    }

    @Test
    void theQueueEmptiesByTheFormsThatItOffers() throws Exception {
        room.handIn(ANA, "5")
                .handIn(ANA_AGAIN, "7")
                .handIn("<img src=x>.zip", "6")
                .handIn("notes.txt", "")
                .handIn(BORA, "junk")
                .batch();
        ReviewClient tab = serve();
        List<String> done = new ArrayList<>();
        for (Document page = tab.show(""); !page.select(".question").isEmpty(); page = tab.show("")) {
            assertThat(page.select("img")).isEmpty();
            var form = page.expectFirst(".question form");
            List<String> fields = new ArrayList<>();
            form.select("input").forEach(input -> fields.addAll(List.of(input.attr("name"), input.val())));
            for (var option : form.select("option:first-child")) {
                fields.addAll(List.of(URLDecoder.decode(option.val(), UTF_8).split("=", 2)));
            }
            assertThat(tab.post("decide", fields.toArray(String[]::new))).startsWith("200");
            done.add(fields.get(1));
            assertThat(done).hasSizeLessThan(10);
        }
        assertThat(done).containsExactly("fail", "settle", "pick", "pick", "waive");
        assertThat(tab.get("grades.csv")).containsPattern("ri0101,.*,6,6,8,").containsPattern("rn0201,.*,0,0,8,");
    }

    @Test
    void aBatchMayRunMeanwhileButASecondReviewMayNot() throws Exception {
        room.handIn(ANA, "5").batch();
        ReviewClient tab = serve();
        tab.get("grades.csv");
        assertThat(tab.post("decide", "section", "override", "fault", "exec.all", "points", "7", "reason", "Unclear"))
                .startsWith("200");
        tab.get("grades.csv");
        room.grader.beforeEach = name -> {
            try {
                assertThat(tab.post("decide", "section", "passed", "student", "rn0101"))
                        .startsWith("200");
                assertThat(tab.get("grades.csv")).contains("The decisions are saved", "another run");
            } catch (IOException | InterruptedException e) {
                throw new AssertionError(e);
            }
        };
        room.handIn(BORA, "2").batch();
        assertThat(tab.get("grades.csv"))
                .containsPattern("rn0101,.*,7,7,8,final")
                .containsPattern("rn0201,.*,7,7,8,");

        ClassFolder folder = new ClassFolder(room.out);
        assertThatThrownBy(() -> folder.whileReviewing(() -> folder.whileReviewing(() -> 0)))
                .hasMessageContaining("already being reviewed");
    }

    @Test
    void theDecisionsOfAFileThatIsGoneAreKept() throws Exception {
        room.handIn(ANA, "5").decide("defence: {failed: rn0101}").batch();
        Files.delete(room.root.resolve("decisions.yaml"));
        assertThat(serve().get("grades.csv")).contains(",-5,5,8,final");
        assertThat(room.out.resolve("decisions.yaml")).content(UTF_8).contains("rn0101");
    }

    @Test
    void onlyOurOwnHostOriginAndTokenAreServed() throws Exception {
        room.handIn(ANA, "5").batch();
        serve();
        URI address = server.address();
        String root = address.getPath();
        String own = "Host: " + address.getAuthority();
        assertThat(address.getHost()).isEqualTo("127.0.0.1");
        assertThat(status("GET " + root, own)).isEqualTo(200);
        assertThat(status("GET " + root, "Host: localhost:9\r\nOrigin: http://localhost:9"))
                .isEqualTo(200);
        assertThat(status("GET /", own)).isEqualTo(403);
        assertThat(status("GET /" + "0".repeat(32) + "/", own)).isEqualTo(403);
        assertThat(status("GET " + root, "Host: 127.0.0.1.example.org")).isEqualTo(403);
        assertThat(status("GET " + root, "Accept: */*")).isEqualTo(403);
        assertThat(status("POST " + root + "undo", own + "\r\nOrigin: http://example.org"))
                .isEqualTo(403);
        assertThat(status("POST " + root + "undo", own + "\r\nOrigin: http://127.0.0.1:9"))
                .isEqualTo(403);
        assertThat(status("POST " + root + "undo", own + "\r\nOrigin: null")).isEqualTo(403);
        assertThat(status("GET " + root + "decide?section=failed&student=rn0101", own))
                .isEqualTo(404);
        assertThat(status("GET " + root + "rn0101/../_store/class.json", own)).isEqualTo(404);
    }

    /** {@code -Dgrade.kills=100} repeats it more often. */
    @Test
    void killingTheServerLosesNoConfirmedDecision() throws Exception {
        room.handIn(ANA, "5").batch();
        Random random = new Random(13);
        List<String> confirmed = new ArrayList<>();
        for (int round = 0; round < Integer.getInteger("grade.kills", 2); round++) {
            Process process = startCommand();
            try (BufferedReader output = process.inputReader(UTF_8)) {
                String line = output.lines()
                        .filter(each -> each.contains("http://"))
                        .findFirst()
                        .orElseThrow();
                ReviewClient tab = new ReviewClient(URI.create(line.substring(line.indexOf("http://"))));
                comment(tab, "First of round " + round, confirmed);
                var unused = CompletableFuture.runAsync(
                        process::destroyForcibly,
                        CompletableFuture.delayedExecutor(random.nextInt(600), TimeUnit.MILLISECONDS));
                String prefix = "Round " + round + " number ";
                assertThatThrownBy(() -> {
                            for (int i = 0; ; i++) {
                                comment(tab, prefix + i, confirmed);
                            }
                        })
                        .isInstanceOf(IOException.class);
            } finally {
                process.destroyForcibly().waitFor();
            }
            room.report();
            assertThat(room.result("rn0101").standing().comments()).containsSubsequence(confirmed);
        }
    }

    private static void comment(ReviewClient tab, String text, List<String> confirmed)
            throws IOException, InterruptedException {
        assertThat(tab.post("decide", "section", "comment", "student", "rn0101", "text", text))
                .startsWith("200");
        confirmed.add(text);
    }

    private Process startCommand() throws IOException {
        return new ProcessBuilder(
                        System.getProperty("java.home") + "/bin/java",
                        "-XX:+UseSerialGC",
                        "-XX:TieredStopAtLevel=1",
                        "-Dgrade.home=" + Installation.current().home(),
                        "-Dgrade.cache=" + Installation.current().cache(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        "grade.cli.Main",
                        "review",
                        room.out.toString())
                .redirectErrorStream(true)
                .start();
    }

    private ReviewClient serve() throws IOException, InterruptedException {
        ClassFolder folder = new ClassFolder(room.out);
        folder.prepare(new SheetFiles(null, null, null), notice -> {});
        server = new ReviewServer(folder, folder.sources(room.grader.rubric(), List.of()), 0);
        ReviewClient tab = new ReviewClient(server.address());
        tab.show("");
        return tab;
    }

    private static String override(ReviewClient tab, String key, String id, String points)
            throws IOException, InterruptedException {
        return tab.post(
                "decide", "section", "override", "student", "rn0101", key, id, "points", points, "reason", "Shown");
    }

    /** An HTTP client would not let the test choose these headers. */
    private int status(String request, String headers) throws IOException {
        try (Socket socket =
                new Socket(server.address().getHost(), server.address().getPort())) {
            socket.getOutputStream()
                    .write((request + " HTTP/1.1\r\n" + headers + "\r\nConnection: close\r\n\r\n").getBytes(UTF_8));
            return Integer.parseInt(new String(socket.getInputStream().readAllBytes(), UTF_8).substring(9, 12));
        }
    }
}
