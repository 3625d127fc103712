package grade.benchmark;

import grade.course.ClassFolder;
import grade.course.Course;
import grade.course.SheetFiles;
import grade.intake.Intake;
import grade.pipeline.Grader;
import grade.pipeline.Pipeline;
import grade.pipeline.Settings;
import grade.result.ProbeResult;
import grade.result.Result;
import grade.review.ReviewServer;
import grade.rubric.Rubric;
import grade.support.AtomicFiles;
import grade.support.GraderException;
import grade.support.Internal;
import grade.support.Scratch;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jsoup.Jsoup;

/**
 * Times a decision in {@code grade review}, from sending it to having the next page of the queue, against drawing the
 * whole class again. Each submission is graded once, and the class is made of copies of the results.
 */
@Internal
public final class ReviewBenchmark {
    private static final int DECISIONS = 20;
    private static final PrintWriter SILENT = new PrintWriter(Writer.nullWriter());

    private final HttpClient client =
            HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build();
    private final URI address;
    private final double redraw;
    private final PrintWriter out;
    private String version = "";

    private record Copier(Rubric rubric, List<Result> results) implements Grader {
        @Override
        public String fingerprint() {
            return "copies";
        }

        @Override
        public void checkHealth() {}

        @Override
        public Result grade(String source, String name, Consumer<String> progress) {
            return results.get(Math.floorMod(name.hashCode(), results.size()));
        }

        @Override
        public void close() {}
    }

    private ReviewBenchmark(URI address, double redraw, PrintWriter out) {
        this.address = address;
        this.redraw = redraw;
        this.out = out;
    }

    public static void run(List<String> sources, Settings settings, int students, PrintWriter out) {
        try (Pipeline pipeline = Pipeline.open(settings, 1);
                Scratch scratch = Scratch.create()) {
            Rubric rubric = pipeline.rubric();
            List<Result> results = sources.stream()
                    .map(source -> pipeline.grade(source, Intake.nameOf(source), stage -> {}))
                    .toList();
            Path folder = scratch.path().resolve("out");
            SheetFiles sheets = makeClass(scratch.path(), students, rubric);
            Course course = new Course(folder, sheets, List.of(), SILENT);
            course.grade(List.of(scratch.path().resolve("zips").toString()), new Copier(rubric, results), 2, false);
            long start = System.nanoTime();
            course.report(List.of(), null, () -> rubric);
            double redraw = (System.nanoTime() - start) / 1e9;
            out.println("A review of " + students + " students, who are all in the queue");
            out.println(String.format(Locale.ROOT, "  %-24s%6.2f s", "drawing the class again", redraw));
            ClassFolder open = new ClassFolder(folder);
            open.prepare(sheets, notice -> {});
            try (ReviewServer server = new ReviewServer(open, open.sources(rubric, List.of()), 0)) {
                new ReviewBenchmark(server.address(), redraw, out).decide(results, students);
            }
        }
    }

    /** Their group has no deadline, which puts each of them in the queue. */
    private static SheetFiles makeClass(Path root, int students, Rubric rubric) {
        List<String> fields = rubric.gates().requiredFields().stream()
                .filter(field -> !List.of("timestamp", "index").contains(field))
                .toList();
        StringBuilder roster = new StringBuilder("index,name,group,repeating\n");
        StringBuilder responses = new StringBuilder("timestamp,index");
        fields.forEach(field -> responses.append(',').append(field));
        IntStream.range(0, students).mapToObj(ReviewBenchmark::index).forEach(index -> {
            roster.append(index + ",Made Up" + index + ",none,no\n");
            responses.append("\n2023-05-24 12:00:00," + index + ",x".repeat(fields.size()));
            AtomicFiles.write(root.resolve("zips").resolve("copy_" + index + ".zip"), index);
        });
        AtomicFiles.write(root.resolve("roster.csv"), roster.toString());
        AtomicFiles.write(root.resolve("responses.csv"), responses.toString());
        return new SheetFiles(root.resolve("roster.csv"), root.resolve("responses.csv"), null);
    }

    private static String index(int number) {
        return String.format(Locale.ROOT, "rn%02d%02d", 1 + number % 99, 20 + number / 99);
    }

    private void decide(List<Result> results, int students) {
        showQueue();
        time("a waiver", i -> "section=waive&gate=deadline&reason=" + i + "&student=" + index(i % students));
        time("a defence", i -> "section=passed&student=" + index(i % students));
        results.stream()
                .flatMap(result -> result.probes().stream())
                .filter(probe -> probe.status() == ProbeResult.Status.FAILED)
                .findFirst()
                .ifPresent(probe -> time(
                        "an override for all",
                        i -> "section=override&fault=" + probe.id() + "&points=" + probe.max() * (i % 2) + "&reason="
                                + i));
    }

    /** They follow one another with no pause, so the static pages are being drawn all the while. */
    private void time(String what, IntFunction<String> form) {
        List<Double> seconds = new ArrayList<>();
        for (int i = 0; i < DECISIONS; i++) {
            long start = System.nanoTime();
            send(HttpRequest.newBuilder(address.resolve("decide"))
                    .POST(HttpRequest.BodyPublishers.ofString(form.apply(i) + "&version=" + version)));
            showQueue();
            seconds.add((System.nanoTime() - start) / 1e9);
        }
        seconds.sort(null);
        double median = seconds.get(DECISIONS / 2);
        out.println(String.format(
                Locale.ROOT,
                "  %-24s%6.2f s   %.2f x that; the slowest of %d took %.2f s",
                what,
                median,
                median / redraw,
                DECISIONS,
                seconds.get(DECISIONS - 1)));
    }

    private void showQueue() {
        version = Jsoup.parse(send(HttpRequest.newBuilder(address)))
                .select("main")
                .attr("data-version");
    }

    private String send(HttpRequest.Builder request) {
        try {
            HttpResponse<String> response = client.send(request.build(), HttpResponse.BodyHandlers.ofString());
            if (response.statusCode() != 200) {
                throw new GraderException("the review refused a request: " + response.body());
            }
            return response.body();
        } catch (IOException e) {
            throw new GraderException("the review did not answer: " + e, e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new GraderException("interrupted", e);
        }
    }
}
