package grade.course;

import grade.result.GateResult;
import grade.result.Note;
import grade.result.Result;
import grade.result.ResultJson;
import grade.support.AtomicFiles;
import grade.support.Installation;
import grade.support.TextFiles;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;

/** A teacher's folder, with a made-up roster, for the tests of the course. */
final class Classroom {
    static final Path RESOURCES = Installation.current().home().resolve("grader/src/test/resources/grade/course");
    static final String ANA = "os_2022_d3_ana_primeric_rn0101 - Ana Primerić.zip";
    static final String ANA_AGAIN = "os_2022_d3_ana_primeric_rn0101 - Ana Primerić(1).zip";
    static final String BORA = "os_2022_d3_bora_uzoric_rn0201 - Bora Uzorić.zip";
    static final String ROSTER = """
            index,name,group,repeating,email
            rn0101,Ana Primerić,205,no,ana@example.org
            rn0201,Bora Uzorić,201,no,bora@example.org
            rn0301,Đura Probić,205,yes,djura@example.org
            ri0101,Ema Dvojnić,299,no,
            rn0501,Ema Dvojnić,205,no,
            """;

    final Path root;
    final Path zips;
    final Path out;
    final NumberGrader grader = new NumberGrader();
    final StringWriter log = new StringWriter();

    Classroom(Path root) {
        this.root = root;
        this.zips = root.resolve("zips");
        this.out = root.resolve("out");
        write("roster.csv", ROSTER);
    }

    Path write(String name, String text) {
        AtomicFiles.write(root.resolve(name), text);
        return root.resolve(name);
    }

    Classroom handIn(String name, String points) {
        write("zips/" + name, points);
        return this;
    }

    Classroom handIn(String name, String points, String utc) {
        try {
            Files.setLastModifiedTime(write("zips/" + name, points), FileTime.from(Instant.parse(utc)));
            return this;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Each row is a time, an index and perhaps an e-mail. */
    Classroom respond(String... rows) {
        write("responses.csv", "timestamp,index,email\n" + String.join("\n", rows));
        return this;
    }

    Classroom decide(String yaml) {
        write("decisions.yaml", yaml);
        return this;
    }

    Outcome batch() {
        return batch(zips);
    }

    Outcome batch(Path... inputs) {
        return course().grade(Arrays.stream(inputs).map(Path::toString).toList(), grader, 2, false);
    }

    Outcome report(Path... others) {
        return course().report(List.of(others), null, grader::rubric);
    }

    Course course() {
        SheetFiles files = new SheetFiles(ifThere("roster.csv"), ifThere("responses.csv"), ifThere("decisions.yaml"));
        return new Course(out, files, List.of(), new PrintWriter(log));
    }

    Result result(String id) {
        return ResultJson.read(out.resolve(id).resolve("result.json"));
    }

    GateResult gate(String id, String gate) {
        return result(id).gates().stream()
                .filter(it -> it.id().equals(gate))
                .findFirst()
                .orElseThrow();
    }

    List<String> review(String id) {
        return result(id).review().stream().map(Note::id).toList();
    }

    String grades() {
        return TextFiles.read(out.resolve("grades.csv"));
    }

    static List<String> ids(Outcome outcome) {
        return outcome.results().results().stream().map(Result::id).toList();
    }

    static String notes(Outcome outcome) {
        return outcome.results().review().toString();
    }

    private Path ifThere(String name) {
        return Files.exists(root.resolve(name)) ? root.resolve(name) : null;
    }
}
