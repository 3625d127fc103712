package grade.report;

import static org.assertj.core.api.Assertions.assertThat;

import grade.result.ClassResults;
import grade.result.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.select.Elements;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ClassPagesTest {
    @TempDir
    Path out;

    @Test
    void theGradebookHasEveryStudentAndNoGradeWhereThereIsNone() throws IOException {
        ClassPages.write(SampleClass.small(), out);

        assertThat(read("grades.csv")).isEqualTo("\uFEFF" + """
                index,name,email,group,score,earned,max,status,defence,failed_gates,review,\
                share_data,get_data,fork,exec,exit,programs
                rn0101,Đorđe Primerčić,rn0101@example.edu,203,24.25,24.25,25,final,passed,,,3,3,2,7.25,2,7
                rn0102,Žaklina Probić,rn0102@example.edu,203,0,24.25,25,provisional,not_held,deadline,,3,3,2,7.25,2,7
                rn0103,Ђурђа Огледић,rn0103@example.edu,203,-5,24.25,25,final,failed,,,3,3,2,7.25,2,7
                rn0104,Ćira Šablonović,rn0104@example.edu,203,10,10,25,provisional,not_held,,\
                indentation renamed_call,3,3,2,2,0,0
                rn0105,Uzor Uzorić,rn0105@example.edu,203,,,25,no_score,not_held,,error,,,,,,
                rn0106,Niko Nikić,rn0106@example.edu,203,,,,absent,,,,,,,,,
                rn0107,Delka Delić,rn0107@example.edu,203,,,25,partial,not_held,,partial,,,,,,
                """.replace("\n", "\r\n"));
        assertThat(read("grades-semicolon.csv")).contains(";Ђурђа Огледић;rn0103@example.edu;203;-5;24,25;25;");
    }

    @Test
    void studentsWithOneMistakeAreGroupedWithTheirLines() throws IOException {
        ClassPages.write(SampleClass.small(), out);

        Elements groups = Jsoup.parse(read("index.html")).select("#mistakes details");
        assertThat(groups).as("only one student fails exec.frames").hasSize(1);
        assertThat(groups.select("summary").text()).contains("students exec.limit");
        assertThat(groups.select("li").eachText()).contains("rn0104kernel/made_up.c:41return -3;");
        assertThat(groups.select("a").eachAttr("href")).contains("rn0104/report.html#fault-exec.limit");
    }

    @Test
    void aSubmissionWithNoStudentIsKeptApartUntilItHasOne() throws IOException {
        Result known = SampleResults.of("rn0101").student("Uzor Uzorić").build();
        SampleResults stranger = SampleResults.of("rn9999").student(null);

        write(known, stranger.build());
        assertThat(read("grades.csv")).contains("rn0101").doesNotContain("rn9999");
        assertThat(read("unmatched.csv")).contains("rn9999,,,,25,25").doesNotContain("rn0101");

        write(known, stranger.student("Niko Nikić").build());
        assertThat(read("grades.csv")).contains("rn9999");
        assertThat(out.resolve("unmatched.csv")).doesNotExist();
    }

    @Test
    void withoutARosterOnlyANoteKeepsASubmissionOut() throws IOException {
        write(
                SampleResults.of("rn0101").student(null).build(),
                SampleResults.of("rn9999")
                        .review(ClassResults.NOT_ON_ROSTER, "Unknown.")
                        .build());

        assertThat(read("grades.csv")).contains("rn0101").doesNotContain("rn9999");
    }

    @ParameterizedTest
    @ValueSource(strings = {"=1+1", "+1", "-1+1", "@SUM(A1)", "\t=1", " =1", "a\n=1", "a;=1", "a,=1", "a;\"=1"})
    void noCellStartsAFormulaWhicheverSeparatorItIsReadWith(String name) throws IOException {
        write(SampleResults.of("rn0101").student(name).build());

        for (String file : List.of("grades.csv", "grades-semicolon.csv")) {
            assertThat(read(file).lines()).hasSize(2);
            assertThat(read(file).split("[,;\n]", -1)).noneMatch(cell -> cell.matches("(?s)[\\s\"]*[-=+@].*"));
        }
        try (CSVParser parser = CSVParser.parse(read("grades.csv"), CSVFormat.RFC4180)) {
            assertThat(parser.getRecords().get(1).get(1).replace("'", "")).isEqualTo(name.replaceAll("\\s", " "));
        }
    }

    @Test
    void theQueueComesFirstAndHoldsEverythingThatWaits() throws IOException {
        Document page = index(SampleClass.small());

        assertThat(page.select("section").eachAttr("id"))
                .containsExactly("review", "students", "distribution", "rates", "mistakes");
        assertThat(page.select("#review").text())
                .containsSubsequence(
                        "rn0105 Uzor Uzorić The build ran out of the host's time.",
                        "rn0107 Delka Delić This is not a grade",
                        "exec.limit",
                        "notes.txt is not a zip.",
                        "rn9999.zip matches nobody",
                        "A third of exec.c is ragged.",
                        "share_mem was taken for share_data.",
                        "rn0106 Niko Nikić")
                .doesNotContain("rn0101");
    }

    @Test
    void statisticsCountOnlyWholeGrades() throws IOException {
        Document page = index(SampleClass.small());

        assertThat(page.select("#distribution .lede").text()).startsWith("Median 10, mean 10.7, over 5 scores.");
        assertThat(page.select(".histogram li").eachAttr("aria-label"))
                .filteredOn(label -> !label.endsWith(" 0 scores"))
                .containsExactly("<0: 1 score", "0: 1 score", "10: 1 score", "24: 2 scores");
        assertThat(page.select(".nobody code").eachText()).containsExactly("exec.limit");
        assertThat(page.select(".rates li:contains(exec.offset) .bar").attr("aria-label"))
                .isEqualTo("4 passed, 0 failed, 1 blocked");
        assertThat(page.select(".rates li:contains(exec.offset) .points").text())
                .isEqualTo("80%");
    }

    @Test
    void anIdIsNeverTakenForAnAddress() throws IOException {
        write(SampleResults.of("javascript:a #č").build());

        assertThat(Jsoup.parse(out.resolve("index.html")).select("tbody a").attr("href"))
                .isEqualTo("javascript%3Aa%20%23%C4%8D/report.html");
    }

    @Test
    void anEmptyClassStillHasItsFiles() throws IOException {
        write();

        assertThat(read("index.html")).contains("0 submissions", "Nothing waits");
        assertThat(read("grades.csv").lines()).hasSize(1);
    }

    private void write(Result... results) {
        ClassPages.write(new ClassResults("Homework", List.of(results), List.of(), List.of()), out);
    }

    private Document index(ClassResults results) throws IOException {
        ClassPages.write(results, out);
        return Jsoup.parse(out.resolve("index.html"));
    }

    private String read(String file) throws IOException {
        return Files.readString(out.resolve(file));
    }
}
