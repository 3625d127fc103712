package grade.course.sheet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import grade.rubric.Gates;
import java.time.Instant;
import java.util.List;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SheetsTest {
    private static final String ROSTER =
            "index,name,group,repeating\nrn0101,Ana Primerić,205,no\nrn0201,Bora Uzorić,201,yes\n";
    private static final String TABBED =
            "INDEX\tNAME\tGROUP\tREPEATING\n\t\t\t\n rn0101 \tAna  Primerić\t205.0\t\nRN0201\tBora Uzorić\t2.01E+02\tx\n";
    private static final String RESPONSES = """
            "Временска ознака","Имејл адреса","Broj indeksa (npr. rn0101)","Link ka arhivi","Napomena"
            "2023/05/24 11:59:59 PM GMT+2","ana@example.org","RN 1/2001","link","two
            lines"
            "2023/05/25 12:00:00 AM GMT+2","","rn0201","",""
            """;
    private static final Gates GATES = new Gates(
            new Gates.Name(".*", "a.zip"),
            new Gates.Form(List.of("index", "link ka arhivi")),
            new Gates.Deadlines("Europe/Belgrade", List.of()));

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Indeks;Ime i prezime;Grupa;Ponovac\nRN 1/2001;Ana Primerić;205;ne\n2/01 RN;Bora Uzorić;Grupa 201;DA",
                "Index by group, name; repeating too\n\n" + TABBED,
                "sep=;\n;Група;Презиме;Име;Број индекса;Поновац\n;205;Primerić;Ana;рн0101;не\n;201;Uzorić;Bora;rn0201;да",
                ROSTER + ROSTER
            })
    void aRosterReadsTheSameHoweverItWasSaved(String text) {
        assertThat(Samples.read(text, Student::readAll))
                .containsExactly(
                        new Student("rn0101", "Ana Primerić", "205", false, null),
                        new Student("rn0201", "Bora Uzorić", "201", true, null));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "rn0301,Cana,205,maybe | :4: 'maybe'",
                "Total,,, | :4: 'Total' is not an index",
                "RN 1/01,Other,201,no | :4: rn0101 is also on line 2",
                "rn0301,Probić, Cana,205,no | :4: this row has more cells",
                "rn0301,\"Cana,205,no | :4: a quotation mark"
            })
    void aBadRowIsReportedWithItsLine(String row, String message) {
        assertThatThrownBy(() -> Samples.read(ROSTER + row, Student::readAll)).hasMessageContaining(message);
    }

    @Test
    void aMissingOrDoubledColumnIsNamed() {
        assertThatThrownBy(() -> Samples.read("Title\nindex;name;group\n", Student::readAll))
                .hasMessageContaining(":2: the header lacks 'repeating'");
        assertThatThrownBy(() -> Samples.read("index,name,grupa (vežbe),grupa (zvanična),ponovac\n", Student::readAll))
                .hasMessageContaining("could be the column 'group'");
    }

    @Test
    void responsesKeepTheirLinesTimesAndGaps() {
        long deadline = Instant.parse("2023-05-24T21:59:59Z").getEpochSecond();
        assertThat(Samples.<List<Response>>read(RESPONSES, file -> Response.readAll(file, GATES)))
                .containsExactly(
                        new Response("sample:2", deadline, "RN 1/2001", "", "ana@example.org", List.of()),
                        new Response("sample:4", deadline + 1, "rn0201", "", "", List.of("link ka arhivi")));
    }

    @Property(tries = 150, seed = "5")
    void aSlipInTheRosterIsReadOrRefused(@ForAll("rosters") String text) {
        Samples.isReadOrRefusedByLine(text, Student::readAll);
    }

    @Property(tries = 150, seed = "6")
    void aSlipInTheResponsesIsReadOrRefused(@ForAll("responses") String text) {
        Samples.isReadOrRefusedByLine(text, file -> Response.readAll(file, GATES));
    }

    @Provide
    Arbitrary<String> rosters() {
        return Samples.slips(ROSTER);
    }

    @Provide
    Arbitrary<String> responses() {
        return Samples.slips(RESPONSES);
    }

    @ParameterizedTest
    @ValueSource(strings = {"Indeks\nrn0101\n", "Spisak indeksa\nIndeks;E-mail\nrn0101;\n"})
    void withOneDeadlineARosterNeedsOnlyTheIndex(String text) {
        assertThat(Samples.<List<Student>>read(text, file -> Student.readFor(file, GATES)))
                .containsExactly(new Student("rn0101", "", "", false, null));
    }
}
