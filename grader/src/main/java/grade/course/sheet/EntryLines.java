package grade.course.sheet;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.dataformat.yaml.YAMLFactory;
import grade.support.InputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/** Where each value of a YAML text begins, so that a decision can be pointed at long after its file was read. */
final class EntryLines {
    private EntryLines() {}

    /** Lines by lower-case pointer, such as {@code /waive/2}, as far as the text is sound. Refuses what YAML would misread. */
    static Map<String, Integer> of(Path file, String yaml) {
        Map<String, Integer> lines = new HashMap<>();
        try (JsonParser parser = new YAMLFactory().createParser(yaml)) {
            while (parser.nextToken() != null) {
                String pointer = parser.getParsingContext().pathAsPointer().toString();
                int line = parser.currentTokenLocation().getLineNr();
                lines.putIfAbsent(pointer.toLowerCase(Locale.ROOT), line);
                if (pointer.isEmpty() && parser.currentToken().isScalarValue()) {
                    throw new InputException(file + ":" + line + ": a section such as 'defence:' is needed here");
                }
            }
        } catch (IOException e) {
            // Binding the file reports the mistake.
        }
        return lines;
    }
}
