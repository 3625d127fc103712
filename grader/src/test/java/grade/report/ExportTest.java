package grade.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import grade.result.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;

class ExportTest {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final int TESTS_OF_ONE = 5 + SampleProbes.ids().size();

    private final List<Result> results = SampleClass.small().results();

    @TempDir
    Path out;

    @Test
    void allureKeepsStudentsApartAndKnowsFourStatuses() throws IOException {
        List<JsonNode> tests = allure(Export.ALLURE.write(results, out));

        assertThat(tests).extracting(test -> test.get("historyId").asText()).doesNotHaveDuplicates();
        assertThat(tests)
                .extracting(test ->
                        test.get("fullName").asText() + " " + test.get("status").asText())
                .contains(
                        "rn0101.exec.frames passed",
                        "rn0104.exec.frames failed",
                        "rn0104.exec.offset skipped",
                        "rn0102.gate.deadline failed",
                        "rn0105.grading broken");
    }

    @Test
    void allureIsRepeatableAndDropsOnlyItsOwnOutdatedFiles() throws IOException {
        Path folder = Export.ALLURE.write(results, out);
        Path foreign = Files.writeString(folder.resolve("other-result.json"), "{}");

        Export.ALLURE.write(results.subList(0, 1), out);
        assertThat(foreign).exists();
        Files.delete(foreign);
        assertThat(allure(folder))
                .hasSize(TESTS_OF_ONE)
                .isEqualTo(allure(Export.ALLURE.write(results.subList(0, 1), out.resolve("again"))));
    }

    @Test
    void junitCountsAgreeWithItsCases() throws Exception {
        Document xml = junit(results);
        String suite = "//testsuite[@name='rn0104']";

        assertThat(at(xml, suite + "/@tests"))
                .isEqualTo(at(xml, "count(" + suite + "/testcase)"))
                .isEqualTo(Integer.toString(TESTS_OF_ONE));
        assertThat(at(xml, suite + "/@failures"))
                .isEqualTo(at(xml, "count(" + suite + "//failure)"))
                .isEqualTo("2");
        assertThat(at(xml, suite + "/testcase[@name='exec.offset']/skipped")).contains("Blocked by: exec.frames");
        assertThat(at(xml, "//testsuite[@name='rn0103']//property[@name='score']/@value"))
                .isEqualTo("-5");
        assertThat(at(xml, "//testsuite[@errors='1']/@name")).isEqualTo("rn0105");
    }

    @Test
    void junitIsValidWithEveryCharacter() throws Exception {
        List<Result> hostile = new ArrayList<>();
        StringBuilder text = new StringBuilder();
        for (int code = 0; code <= 0xffff; code++) {
            if (text.append((char) code).length() == 2048) {
                hostile.add(HostileResult.with(text.toString()));
                text.setLength(0);
            }
        }
        hostile.add(HostileResult.with(HostileResult.TEXT));

        assertThat(at(junit(hostile), "//testsuite[last()]//failure")).contains("<script>", "]]>&amp;\\x1b[2J");
    }

    @Test
    void gradescopeGetsTheScoreThatCountsAndSaysWhenItsZeroIsNone() throws IOException {
        Export.GRADESCOPE.write(results, out);

        JsonNode late = gradescope("rn0102");
        assertThat(late.get("score").toString()).isEqualTo("0");
        assertThat(late.get("output").asText()).contains("earned 24.25", "deadline");
        assertThat(late.get("tests").findValues("score").stream()
                        .mapToDouble(JsonNode::asDouble)
                        .sum())
                .isEqualTo(24.25);
        assertThat(late.get("tests").findValuesAsText("status")).containsOnly("passed", "failed");
        assertThat(late.toString()).doesNotContain(SampleResults.ANSWER);
        assertThat(gradescope("rn0103").get("score").asDouble()).isEqualTo(-5);
        for (String id : List.of("rn0105", "rn0107")) {
            assertThat(gradescope(id).get("score").toString()).isEqualTo("0");
            assertThat(gradescope(id).get("output").asText()).contains("is not a grade");
            assertThat(gradescope(id).get("tests").findValues("score")).isEmpty();
        }
    }

    private static List<JsonNode> allure(Path folder) throws IOException {
        List<JsonNode> tests = new ArrayList<>();
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.sorted().toList()) {
                tests.add(JSON.readTree(file.toFile()));
            }
        }
        return tests;
    }

    private Document junit(List<Result> exported) throws Exception {
        return DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(Export.JUNIT.write(exported, out).toFile());
    }

    private static String at(Document xml, String path) throws Exception {
        return XPathFactory.newInstance().newXPath().evaluate(path, xml);
    }

    private JsonNode gradescope(String id) throws IOException {
        return JSON.readTree(out.resolve("gradescope/" + id + "/results.json").toFile());
    }
}
