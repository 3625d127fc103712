package grade.cli;

import static org.assertj.core.api.Assertions.assertThat;

import grade.pipeline.Trees;
import grade.result.Result;
import grade.result.ResultJson;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GradeCommandTest {
    @TempDir
    Path folder;

    private Path out;
    private Path zip;
    private Path result;

    @BeforeEach
    void handIn() throws IOException {
        out = folder.resolve("out");
        zip = Trees.zip(Trees.unbuildable(folder), folder.resolve("class").resolve(Trees.GOOD_NAME));
        result = out.resolve("rn0101/result.json");
    }

    @Test
    void aZeroIsAGradeUnlessAThresholdSaysOtherwise() {
        Call call = Call.grade(zip, "--out", out, "--export=junit,gradescope", "--fail-under=0")
                .expect(0);

        assertThat(call.out())
                .contains("undeclared", out.resolve("rn0101/report.html").toString());
        assertThat(call.err().lines()).containsExactly("reading the submission", "building", "scoring");
        assertThat(ResultJson.read(result).score()).isZero();
        assertThat(out.resolve("junit.xml")).content().contains("rn0101");
        assertThat(out.resolve("gradescope/rn0101/results.json")).exists();
        Call.grade(zip, "--out", out, "--fail-under=0,25").expect(1);
    }

    @Test
    void anUnreadableZipGetsAReportThatAGoodOneReplaces() throws IOException {
        Path broken = Files.writeString(folder.resolve(Trees.GOOD_NAME), "text");

        assertThat(Call.grade(broken, "--out", out).expect(2).out()).contains("is not a zip");
        assertThat(ResultJson.read(result).status()).isEqualTo(Result.Status.ERROR);
        Call.grade(zip, "--out", out).expect(0);
        assertThat(ResultJson.read(result).status()).isEqualTo(Result.Status.GRADED);
    }

    @Test
    void aFailedRegradeKeepsTheGoodResult() throws IOException {
        Call.grade(zip, "--out", out).expect(0);
        String good = Files.readString(result);
        Files.writeString(zip, "text");

        assertThat(Call.grade(zip, "--out", out).expect(2).out()).contains("is kept");
        assertThat(result).hasContent(good);
    }

    @Test
    void onlyPrintsTheWholeObservationAndWritesBesideTheResult() throws IOException {
        Call.grade(zip, "--out", out).expect(0);
        String whole = Files.readString(result);
        Trees.zip(Trees.withWrongAddress(folder), zip);

        Call call = Call.grade(zip, "--out", out, "--only", Trees.LOOKUP, "--cross-check")
                .expect(0);

        Result part = ResultJson.read(out.resolve("rn0101/only/result.json"));
        assertThat(result).hasContent(whole);
        assertThat(part.review()).noneMatch(note -> note.text().contains("disagree"));
        assertThat(call.err()).contains("probing on the other emulator");
        assertThat(call.out()).startsWith(Trees.LOOKUP + ": failed").contains("The reference:", "System calls:");
    }

    @Test
    void aSingleGradeLeavesAClassAsItIs() throws IOException {
        Call.grade("batch", zip.getParent(), "--out", out).expect(0);
        String measured = Files.readString(result);
        String grades = Files.readString(out.resolve("grades.csv"));

        Call.grade(zip, "--out", out, "--seed=1").expect(0);
        Call.grade("report", out).expect(0);

        assertThat(ResultJson.read(out.resolve("rn0101/single/result.json"))
                        .origin()
                        .seed())
                .isEqualTo(1);
        assertThat(result).hasContent(measured);
        assertThat(out.resolve("grades.csv")).content(StandardCharsets.UTF_8).isEqualTo(grades);
    }
}
