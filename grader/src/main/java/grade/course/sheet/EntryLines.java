package grade.course.sheet;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.dataformat.yaml.YAMLFactory;
import java.io.IOException;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/** Where each value of a YAML text begins, so that a decision can be pointed at long after its file was read. */
final class EntryLines {
    private EntryLines() {}

    /** Lines by lower-case pointer, such as {@code /waive/2}, as far as the text is sound. */
    static Map<String, Integer> of(String yaml) {
        Map<String, Integer> lines = new HashMap<>();
        try (JsonParser parser = new YAMLFactory().createParser(yaml)) {
            while (parser.nextToken() != null) {
                String pointer = parser.getParsingContext().pathAsPointer().toString();
                lines.putIfAbsent(
                        pointer.toLowerCase(Locale.ROOT),
                        parser.currentTokenLocation().getLineNr());
            }
        } catch (IOException e) {
            // Binding the file reports the mistake.
        }
        return lines;
    }
}
