package grade.report;

import static org.assertj.core.api.Assertions.assertThat;

import grade.report.student.DefencePage;
import grade.report.student.MappingPicture;
import grade.result.Failure;
import grade.result.GateResult;
import grade.result.Mapping;
import grade.result.Result;
import grade.result.ResultJson;
import grade.result.Standing;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.stream.IntStream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StudentPagesTest {
    private final SampleResults sample = SampleResults.of("rn0101");

    @TempDir
    Path folder;

    @Test
    void aFailedGateShowsWhatWasEarnedBesideTheZero() throws IOException {
        Document page = report(sample.failing("exec.limit").late().build());

        assertThat(page.select("#score").text())
                .startsWith("0 / 25")
                .contains("earned 24.25", "failed the deadline gate", "provisional until the defence");
        assertThat(page.select("section").eachAttr("id"))
                .containsExactly("score", "gates", "faults", "passed", "advice", "repairs", "changes", "repeat");
    }

    @Test
    void aRecordedDefenceMakesTheScoreFinal() throws IOException {
        sample.student("Uzor Uzorić");
        assertThat(score(sample.defence(Standing.Defence.PASSED)))
                .startsWith("25 / 25 final")
                .doesNotContain("provisional", "earned");
        assertThat(score(sample.defence(Standing.Defence.FAILED)))
                .startsWith("-5 / 25 earned 25 final")
                .contains("defence was failed");
    }

    @Test
    void aScoreIsNotFinalWhileAGateIsInReview() throws IOException {
        sample.student("Uzor Uzorić").defence(Standing.Defence.PASSED);

        assertThat(score(sample.gate("indentation", GateResult.Status.REVIEW, "Ragged.", null)))
                .startsWith("25 / 25 provisional")
                .contains("yet to decide on the indentation gate");
    }

    @Test
    void aDecisionStandsBesideWhatWasMeasured() throws IOException {
        sample.student("Uzor Uzorić").failing("exec.limit").decided("exec", "7.25", "8", "Shown at the defence.");
        Document page = report(sample.build());

        assertThat(page.select("#score").text()).contains("measured 7.25, decided 8 / 8");
        assertThat(page.select("#decisions dd").eachText()).containsExactly("7.25", "8", "Shown at the defence.");
    }

    @Test
    void anErrorHasNoNumberAndSaysWhoseMoveItIs() throws IOException {
        assertThat(score(sample.error(Failure.Cause.GRADER, "The disk is full.")))
                .startsWith("No score")
                .contains("The disk is full.", "not the student's fault", "grade the submission again")
                .doesNotContain("25");
        assertThat(score(sample.error(Failure.Cause.UNREADABLE, "This is a RAR archive.")))
                .contains("This is a RAR archive.", "Next step, for the student");
    }

    @Test
    void aPartialRunIsNoGrade() throws IOException {
        assertThat(score(sample.only("exec.limit", "exit.intact")))
                .startsWith("1.75 / 1.75 partial run")
                .contains("not a grade");
        assertThat(report(sample.build()).select("#repeat .command").text())
                .endsWith(".zip --limit=probe_seconds=9 --seed 731502118294 --only exec.limit --only exit.intact");
    }

    @Test
    void aFaultIsExplainedWithItsEvidence() throws IOException {
        String card =
                report(sample.failing("exit.intact").build()).select(".fault").text();

        assertThat(card)
                .containsSubsequence(
                        "leaves the parent's frames allocated",
                        "The kernel panicked in kfree",
                        "the parent read its object back",
                        "Whose are those from 1 GB up?",
                        "fork() = 4",
                        "kernel/kalloc.c:65",
                        "lapicid 1: panic: kfree",
                        "--only exit.intact");
    }

    @Test
    void oneFaultReadsAsOneHoweverLongItsChain() throws IOException {
        Document page = report(sample.failing("exec.mapped").build());

        assertThat(page.select(".fault")).hasSize(1);
        assertThat(page.select(".fault .badge").text()).startsWith("−16.25");
        assertThat(page.select(".waiting .id").eachText()).hasSize(10).contains("exec.frames", "programs.sleep");
    }

    @Test
    void probesBlockedByAGateStandUnderIt() throws IOException {
        sample.gate("compiles", GateResult.Status.FAILED, "make failed in vm.c.", "vm.c:12: error: expected ';'");
        Document page = report(sample.build());

        assertThat(page.select(".fault")).hasSize(1);
        assertThat(page.select(".fault").text()).contains("−25", "make failed in vm.c.", "blocks 22 probes");
        assertThat(page.select("#gates pre").text()).isEqualTo("vm.c:12: error: expected ';'");
    }

    @Test
    void aLongMappingKeepsItsWrongPage() {
        List<Mapping.Page> pages = IntStream.range(0, 100)
                .mapToObj(i -> new Mapping.Page("p" + i, "f" + i, "c" + i, i == 70 ? "stray" : "f" + i, i != 80))
                .toList();
        Element figure = new Element("div");
        MappingPicture.add(figure, new Mapping("big", 409_600, "0x0", null, pages));

        assertThat(figure.select(".actual .wrong text").eachText())
                .containsExactly("c70", "stray", "another frame", "c80", "not user-writable");
        assertThat(figure.select(".expected .wrong")).isEmpty();
        assertThat(figure.select(".cut").text()).contains("92 more pages");
    }

    @Test
    void onlyTheTeachersPageHasTheQuestions() throws IOException {
        Document report =
                report(sample.student("Uzor Uzorić").failing("exec.limit").build());
        String question = SampleResults.QUESTION.replace("`", "");
        String task = SampleResults.TASK.replace("`", "");

        assertThat(report.text()).doesNotContain(question, task, SampleResults.ANSWER);
        assertThat(report.select("[href]").eachAttr("href")).isNotEmpty().allMatch(link -> link.startsWith("#"));
        assertThat(report.select("script, [src]")).isEmpty();
        assertThat(Jsoup.parse(folder.resolve("defence.html")).text())
                .contains(question, task, SampleResults.ANSWER, "kernel/exec.c", "limited to 1 GB")
                .contains("grade shell os_2022_d3_student_studentic_rn0101.zip");

        StudentPages.write(SampleResults.of("rn0101").build(), folder);
        assertThat(folder.resolve("defence.html")).doesNotExist();
    }

    @Test
    void theLineAtFaultIsMarkedAndTheDefenceOpensOnIt() throws IOException {
        Result result = sample.failing("exec.limit").build();
        Document page = report(result);

        assertThat(page.select(".place figcaption").text())
                .isEqualTo("kernel/made_up.c:41 in map_all: returned -3 here");
        assertThat(page.select(".place mark[data-line=41]").text()).isEqualTo("return -3;");
        Document defence = Jsoup.parse(DefencePage.html(result));
        assertThat(defence.select("section").eachAttr("id")).startsWith("score", "faults");
        assertThat(defence.select("#faults .place mark")).hasSize(1);
    }

    @Test
    void commandsQuoteTheNameOfTheSubmission() throws IOException {
        assertThat(report(HostileResult.with("-x $(id)'.zip"))
                        .select("#repeat .command")
                        .text())
                .startsWith("grade './-x $(id)'\\''.zip'");
    }

    @Test
    void hugeTextsAreCutWithANotice() throws IOException {
        Document page = report(HostileResult.with("FIRST " + "flood\n".repeat(500_000) + "LAST"));

        assertThat(Files.size(folder.resolve("report.html"))).isLessThan(400_000);
        assertThat(page.select("#gates pre").text()).startsWith("FIRST");
        assertThat(page.select("#gates .cut").text()).isEqualTo("Cut: 2,988,010 more characters in result.json.");
        assertThat(page.select("details:contains(End of the console) pre").text())
                .endsWith("LAST");
    }

    @Test
    void theStoredResultDrawsTheSamePageWhichIsThenLeftAlone() throws IOException {
        Result result = sample.student("Uzor Uzorić").failing("exec.straddle").build();
        StudentPages.write(result, folder);
        Path page = Files.setLastModifiedTime(folder.resolve("report.html"), FileTime.fromMillis(0));
        ResultJson.write(folder.resolve("result.json"), result);

        StudentPages.write(ResultJson.read(folder.resolve("result.json")), folder);
        assertThat(Files.getLastModifiedTime(page).toMillis()).isZero();
        assertThat(score(sample.late())).startsWith("0 / 25");
    }

    private String score(SampleResults result) throws IOException {
        return report(result.build()).select("#score").text();
    }

    private Document report(Result result) throws IOException {
        StudentPages.write(result, folder);
        return Jsoup.parse(folder.resolve("report.html"));
    }
}
