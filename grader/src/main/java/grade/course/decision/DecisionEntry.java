package grade.course.decision;

import grade.course.sheet.Ruling;
import grade.support.InputException;
import grade.support.Internal;
import java.text.Normalizer;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * One decision as it is written in the file. Only reading it back tells whether it is a sound one.
 *
 * @param section such as {@code waive}; for the defence, {@code passed} or {@code failed}
 * @param values by the file's keys; any other key is left out
 */
@Internal
public record DecisionEntry(String section, Map<String, String> values) {
    private static final List<String> DEFENCES = List.of(Ruling.PASSED, Ruling.FAILED);
    private static final List<String> SECTIONS =
            List.of("waive", "fail", "extend", "override", "pick", "settle", "ignore", "comment");
    private static final List<String> KEYS = List.of(
            "student",
            "gate",
            "item",
            "probe",
            "fault",
            "observed",
            "points",
            "until",
            "file",
            "review",
            "text",
            "reason");
    private static final Pattern PLAIN = Pattern.compile(
            "(?!(?i:y|n|yes|no|on|off|true|false|null)$)(?=\\p{L})[\\w .'()\\u00c0-\\u017f\\u0400-\\u045f-]*+|(0|[1-9]\\d{0,5})(\\.\\d{0,2}[1-9])?");
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT);

    public DecisionEntry {
        if (!DEFENCES.contains(section) && !SECTIONS.contains(section)) {
            throw new InputException("there is no decision '" + section + "'");
        }
    }

    /** The entry that reads back as this decision. */
    public static DecisionEntry of(Ruling ruling, ZoneId zone) {
        String subject = ruling.subject();
        String value = ruling.value();
        return switch (ruling.kind()) {
            case GATE -> of(value.equals(Ruling.WAIVED) ? "waive" : "fail", ruling, Map.of("gate", subject));
            case EXTEND ->
                of(
                        "extend",
                        ruling,
                        Map.of(
                                "until",
                                TIME.format(Instant.ofEpochSecond(Long.parseLong(value))
                                        .atZone(zone))));
            case OVERRIDE -> of("override", ruling, Map.of("item", subject, "points", value));
            case PROBE -> of("override", ruling, Map.of("probe", subject, "points", value));
            case FAULT ->
                of(
                        "override",
                        ruling,
                        Map.of(
                                "fault",
                                subject,
                                "points",
                                value,
                                "observed",
                                Objects.requireNonNullElse(ruling.observed(), "")));
            case PICK -> of("pick", ruling, Map.of("file", value));
            case SETTLE -> of("settle", ruling, Map.of("review", subject));
            case IGNORE -> of("ignore", ruling, Map.of("file", subject));
            case DEFENCE -> of(value, ruling, Map.of());
            case COMMENT -> of("comment", ruling, Map.of("text", subject));
        };
    }

    private static DecisionEntry of(String section, Ruling ruling, Map<String, String> own) {
        Map<String, String> values = new HashMap<>(own);
        values.put("student", ruling.student());
        values.put("reason", ruling.reason());
        return new DecisionEntry(section, values);
    }

    /** The keys that lead to its list. */
    List<String> list() {
        return DEFENCES.contains(section) ? List.of("defence", section) : List.of(section);
    }

    String yaml() {
        if (DEFENCES.contains(section)) {
            return scalar(value("student"));
        }
        return KEYS.stream()
                .filter(key -> !value(key).isEmpty())
                .map(key -> key + ": " + scalar(value(key)))
                .collect(Collectors.joining(", ", "{", "}"));
    }

    private String value(String key) {
        return Normalizer.normalize(values.getOrDefault(key, ""), Normalizer.Form.NFC)
                .replace("\r\n", "\n")
                .strip();
    }

    private static String scalar(String text) {
        if (PLAIN.matcher(text).matches()) {
            return text;
        }
        return text.codePoints().mapToObj(DecisionEntry::escaped).collect(Collectors.joining("", "\"", "\""));
    }

    private static String escaped(int code) {
        if (code == '"' || code == '\\' || code == '\n') {
            return "\\" + (code == '\n' ? 'n' : (char) code);
        }
        return switch (Character.getType(code)) {
            case Character.CONTROL,
                    Character.FORMAT,
                    Character.LINE_SEPARATOR,
                    Character.PARAGRAPH_SEPARATOR,
                    Character.UNASSIGNED,
                    Character.SURROGATE -> "\\U%08x".formatted(code);
            default -> Character.isBmpCodePoint(code) ? Character.toString(code) : "\\U%08x".formatted(code);
        };
    }
}
