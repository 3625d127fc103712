package grade.course.sheet.file;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Reads a CSV text with each delimiter that spreadsheets use. */
final class CsvSheets {
    private CsvSheets() {}

    static List<Grid> read(String name, String text) {
        return Stream.of(',', ';', '\t', '|')
                .filter(delimiter -> delimiter == ',' || text.indexOf(delimiter) >= 0)
                .map(delimiter -> read(name, text, delimiter))
                .toList();
    }

    private static Grid read(String name, String text, char delimiter) {
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreEmptyLines(false)
                .setIgnoreSurroundingSpaces(true)
                .setTrailingData(true)
                .get();
        List<Grid.Line> lines = new ArrayList<>();
        int line = 1;
        try (CSVParser parser = CSVParser.parse(text, format)) {
            for (CSVRecord record : parser) {
                if (record.stream().anyMatch(cell -> !cell.isEmpty())) {
                    lines.add(new Grid.Line(line, record.toList()));
                }
                line = (int) parser.getCurrentLineNumber() + 1;
            }
            return new Grid(name, false, true, lines, 0);
        } catch (IOException | UncheckedIOException e) {
            return new Grid(name, false, true, lines, line);
        }
    }
}
