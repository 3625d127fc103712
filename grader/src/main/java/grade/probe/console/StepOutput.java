package grade.probe.console;

import grade.rubric.ConsoleStep;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the console shows after one typed line, without the echo of that line. */
final class StepOutput {
    private static final int KEPT = 1 << 16;
    private static final int QUOTED = 200;
    private static final Pattern COLOUR = Pattern.compile("\\x1b\\[[0-9;]*[A-Za-z]");

    private final ConsoleStep step;
    private final StringBuilder bytes = new StringBuilder();
    private String echo;

    StepOutput(ConsoleStep step) {
        this.step = step;
        echo = new String(step.line().getBytes(StandardCharsets.UTF_8), StandardCharsets.ISO_8859_1)
                .replaceAll("\\p{Cntrl}", "");
    }

    /** A kernel's own prints may come between the letters of the echo. */
    void append(String printed) {
        for (int i = 0; i < printed.length(); i++) {
            char next = printed.charAt(i);
            if (!echo.isEmpty() && echo.charAt(0) == next) {
                echo = echo.substring(1);
            } else {
                bytes.append(next);
            }
        }
        if (bytes.length() > KEPT) {
            bytes.delete(KEPT / 4, bytes.length() - KEPT / 4);
        }
    }

    /** What has not been printed yet, as the object of "expected". */
    Optional<String> missing() {
        String text = text();
        int from = 0;
        for (String wanted : step.expect()) {
            Matcher found = wholeWords(wanted).matcher(text);
            if (!found.find(from)) {
                return Optional.of('"' + wanted + '"' + (found.find(0) ? " later on" : ""));
            }
            from = found.end();
        }
        return Optional.ofNullable(step.matches())
                .filter(regex ->
                        !Pattern.compile(regex, Pattern.MULTILINE).matcher(text).find())
                .map(regex -> "a match for " + regex);
    }

    /** The first of the rejected texts that has been printed. */
    Optional<String> rejected() {
        String text = text();
        return step.reject().stream()
                .filter(it -> wholeWords(it).matcher(text).find())
                .findFirst();
    }

    /** Its end, on one line. */
    String quoted() {
        String line = text().replaceAll("\\s+", " ");
        return line.isEmpty()
                ? "nothing"
                : (line.length() > QUOTED ? "\"…" + line.substring(line.length() - QUOTED) : '"' + line) + '"';
    }

    private String text() {
        String text = new String(bytes.toString().getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8);
        return COLOUR.matcher(text)
                .replaceAll("")
                .replace("\r", "")
                .replaceFirst("\\$ \\z", "")
                .strip();
    }

    /** Any white space stands for any other, and 5 is found in neither 15 nor -5. */
    private static Pattern wholeWords(String text) {
        String wanted = text.strip();
        char first = wanted.charAt(0);
        return Pattern.compile((Character.isLetterOrDigit(first) ? "(?<![\\p{L}\\d])" : "")
                + (Character.isDigit(first) ? "(?<!(?<![\\p{L}\\d-])-)" : "")
                + Stream.of(wanted.split("\\s+")).map(Pattern::quote).collect(Collectors.joining("\\s+"))
                + (Character.isLetterOrDigit(wanted.charAt(wanted.length() - 1)) ? "(?![\\p{L}\\d])" : ""));
    }
}
