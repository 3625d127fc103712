package grade.translation;

import grade.support.InputException;
import grade.support.Internal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Reads a file of translations: pairs of lines, the first starting with "en:" and the second with the language's code. */
@Internal
public final class Catalogue {
    private Catalogue() {}

    /** Throws {@link InputException} with the line of a mistake. */
    static List<SentencePattern> parse(String file, String text, String language) {
        List<SentencePattern> patterns = new ArrayList<>();
        List<String> lines =
                text.replace("\uFEFF", "").lines().map(String::strip).toList();
        for (int at = 0; at < lines.size(); at++) {
            if (lines.get(at).isEmpty() || lines.get(at).startsWith("#")) {
                continue;
            }
            try {
                String english = after(Translator.ENGLISH, lines.get(at));
                at++;
                patterns.addAll(SentencePattern.of(english, after(language, at < lines.size() ? lines.get(at) : "")));
            } catch (IllegalArgumentException e) {
                throw new InputException(file + ":" + (at + 1) + ": " + e.getMessage(), e);
            }
        }
        return patterns;
    }

    /** The entries of a file for words that the text holds, without the comments. */
    public static String entriesFor(String text, Path file) throws IOException {
        String language = String.valueOf(file.getFileName()).replaceFirst("\\.txt$", "");
        return parse(file.toString(), Files.readString(file), language).stream()
                .filter(pattern ->
                        pattern.literals().stream().map(String::strip).allMatch(text::contains))
                .map(pattern -> Translator.ENGLISH + ": " + pattern.english() + "\n" + language + ": "
                        + pattern.translation() + "\n")
                .collect(Collectors.joining("\n"));
    }

    private static String after(String language, String line) {
        if (!line.startsWith(language + ": ")) {
            throw new IllegalArgumentException("expected a line that starts with '" + language + ": '");
        }
        return line.substring(language.length() + 2).strip();
    }
}
