package grade.course.sheet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import grade.intake.Zips;
import grade.rubric.Gates;
import grade.rubric.RubricFile;
import grade.support.InputException;
import grade.support.Installation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The workbooks hold the made-up class, and LibreOffice 7.4 saved them. Each has its times as date cells. {@code class}
 * has notes, the roster, the responses and a hidden old roster as sheets, with title rows, empty rows, merged cells, a
 * comment, links and formulas.
 */
class WorkbooksTest {
    private static final Installation HOME = Installation.current();
    private static final Path WORKBOOKS = HOME.home().resolve("grader/src/test/resources/grade/course/workbooks");
    private static final Path ROSTER = HOME.home().resolve("fixtures/class/roster.csv");
    private static final Path RESPONSES = HOME.home().resolve("fixtures/class/responses.csv");
    private static final Gates GATES =
            RubricFile.load(HOME.rubric(), HOME).rubric().gates();

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"roster.xlsx", "roster.ods", "class.xlsx", "class.ods"})
    void aRosterIsTheSameAsInCsv(String name) {
        assertThat(Student.readAll(WORKBOOKS.resolve(name))).isEqualTo(Student.readAll(ROSTER));
    }

    @ParameterizedTest
    @ValueSource(strings = {"responses.xlsx", "responses.ods", "class.xlsx", "class.ods"})
    void responsesAreTheSameAsInCsvToTheSecond(String name) {
        assertThat(identities(WORKBOOKS.resolve(name))).isEqualTo(identities(RESPONSES));
    }

    @ParameterizedTest
    @ValueSource(strings = {"xlsx", "ods"})
    void whatIsInDoubtIsRefusedByName(String extension) {
        assertThatThrownBy(() -> Student.readAll(WORKBOOKS.resolve("by-group." + extension)))
                .hasMessageContaining("both '205' and '201'");
        assertThatThrownBy(() -> identities(WORKBOOKS.resolve("by-group." + extension)))
                .hasMessageContaining("[Dates]:2: '2023-05-24' has no time of day");
        assertThatThrownBy(() -> identities(WORKBOOKS.resolve("roster." + extension)))
                .hasMessageContaining("[roster]:1: the header lacks 'timestamp'");
    }

    @Test
    void aZippedCsvIsRead() throws IOException {
        Zips zip = Zips.empty().file("Form.csv", Files.readAllBytes(RESPONSES)).file("__MACOSX/._Form.csv", "\0");
        assertThat(identities(written(zip.bytes()))).isEqualTo(identities(RESPONSES));
    }

    @Test
    void anUnusableFileIsRefusedWithTheCause() {
        assertThatThrownBy(() -> identities(written(Zips.tinyTree().bytes())))
                .hasMessageContaining("nor a zip that holds a CSV");
        assertThatThrownBy(() ->
                        identities(written(Zips.empty().bomb("content.xml", 65).bytes())))
                .hasMessageEndingWith("unpacks to more than 64 MB");
        assertThatThrownBy(() ->
                        identities(written(Zips.empty().lyingBomb("a.csv", 1).bytes())))
                .hasMessageContaining("not of the size");
        assertThatThrownBy(() -> identities(written(new byte[] {-48, -49, 17, -32, 0})))
                .hasMessageContaining("old .xls workbook");
    }

    @Test
    void repeatedCellsCannotFillTheMemory() {
        String content = """
                <office:document-content xmlns:office="urn:oasis:names:tc:opendocument:xmlns:office:1.0"
                xmlns:table="urn:oasis:names:tc:opendocument:xmlns:table:1.0"><office:body><office:spreadsheet>
                <table:table table:name="a"><table:table-row table:number-rows-repeated="9000">
                <table:table-cell table:number-columns-repeated="9000" office:value-type="float" office:value="1"/>
                </table:table-row></table:table></office:spreadsheet></office:body></office:document-content>
                """;
        Zips ods = Zips.empty().file("content.xml", content);

        assertThatThrownBy(() -> identities(written(ods.bytes()))).hasMessageContaining("has over 2000000 cells");
        Zips formatted = Zips.empty().file("content.xml", content.replace("office:value=\"1\"", ""));
        assertThatThrownBy(() -> identities(written(formatted.bytes()))).hasMessageContaining("has no rows");
    }

    @ParameterizedTest
    @ValueSource(strings = {"roster.xlsx", "roster.ods"})
    void damageIsRefusedOrChangesNothing(String name) throws IOException {
        Random random = new Random(3);
        for (int attempt = 0; attempt < 25; attempt++) {
            byte[] damaged = Files.readAllBytes(WORKBOOKS.resolve(name));
            damaged[random.nextInt(damaged.length)] ^= (byte) (1 << random.nextInt(8));
            try {
                assertThat(Student.readAll(written(damaged))).isEqualTo(Student.readAll(ROSTER));
            } catch (InputException refusal) {
                assertThat(refusal).hasMessageContaining("table.zip");
            }
        }
    }

    private Path written(byte[] content) throws IOException {
        return Files.write(folder.resolve("table.zip"), content);
    }

    private static List<String> identities(Path file) {
        return Response.readAll(file, GATES).stream().map(Response::identity).toList();
    }
}
