package grade.course.sheet;

import grade.course.sheet.Ruling.Kind;
import grade.result.Points;
import grade.support.InputException;
import grade.support.Internal;
import grade.support.YamlFile;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The layout of the decisions file, and the checks on it that need no knowledge of the class. */
@Internal
public final class DecisionsFile {
    private static final List<String> GATES = List.of("name", "form", "deadline", "compiles", "indentation");

    record Sections(
            @Nullable Defences defence,
            List<OnGate> waive,
            List<OnGate> fail,
            List<Extension> extend,
            List<NewPoints> override,
            List<Pick> pick,
            List<Settlement> settle,
            List<Ignored> ignore,
            List<Comment> comment) {}

    record Defences(List<String> passed, List<String> failed) {}

    record OnGate(String student, String gate, String reason) {}

    record Extension(String student, String until, String reason) {}

    record NewPoints(
            @Nullable String student,
            @Nullable String item,
            @Nullable String probe,
            @Nullable String fault,
            @Nullable String observed,
            String points,
            String reason) {}

    record Pick(String student, String file, String reason) {}

    record Settlement(@Nullable String student, String review, String reason) {}

    record Ignored(String file, String reason) {}

    record Comment(String student, String text) {}

    private final Path file;
    private final YamlFile yaml;
    private final Map<String, Integer> lines;
    private final Map<String, Ruling> rulings = new LinkedHashMap<>();
    private final Map<String, List<String>> places = new HashMap<>();

    private DecisionsFile(Path file, String text) {
        this.file = file;
        this.yaml = YamlFile.of(file, text);
        this.lines = EntryLines.of(file, text);
    }

    /** The decisions in a text that is, or is meant to be, in the file. */
    public static List<Ruling> read(Path file, String text, Map<String, Double> items, ZoneId zone) {
        return isBlank(text) ? List.of() : new DecisionsFile(file, text).rulings(items, zone);
    }

    /** Where the text decides this {@link Ruling#matter()}, as pointers such as {@code /waive/2}. */
    public static List<String> placesOf(String matter, Path file, String text, Map<String, Double> items, ZoneId zone) {
        if (isBlank(text)) {
            return List.of();
        }
        DecisionsFile decisions = new DecisionsFile(file, text);
        decisions.rulings(items, zone);
        return decisions.places.getOrDefault(matter, List.of());
    }

    private static boolean isBlank(String text) {
        return text.lines().allMatch(line -> line.strip().matches("#.*|---|"));
    }

    private List<Ruling> rulings(Map<String, Double> items, ZoneId zone) {
        Sections all = yaml.bind(Sections.class);
        Defences defence = all.defence() == null ? new Defences(List.of(), List.of()) : all.defence();
        Timestamps times =
                new Timestamps(all.extend().stream().map(Extension::until).toList(), zone);
        each("/defence/passed", defence.passed(), (at, who) -> add(at, Kind.DEFENCE, who, "", Ruling.PASSED, ""));
        each("/defence/failed", defence.failed(), (at, who) -> add(at, Kind.DEFENCE, who, "", Ruling.FAILED, ""));
        each("/waive", all.waive(), (at, it) -> gate(at, it, Ruling.WAIVED));
        each("/fail", all.fail(), (at, it) -> gate(at, it, Ruling.FAILED));
        each("/extend", all.extend(), (at, it) -> extend(at, it, times));
        each("/override", all.override(), (at, it) -> override(at, it, items));
        each("/pick", all.pick(), (at, it) -> add(at, Kind.PICK, it.student(), "", it.file(), it.reason()));
        each("/settle", all.settle(), this::settle);
        each("/ignore", all.ignore(), (at, it) -> add(at, Kind.IGNORE, "", it.file(), "", it.reason()));
        each("/comment", all.comment(), this::comment);
        return List.copyOf(rulings.values());
    }

    private static <T> void each(String section, List<T> entries, BiConsumer<String, T> reader) {
        for (int i = 0; i < entries.size(); i++) {
            reader.accept(section + "/" + i, entries.get(i));
        }
    }

    private void gate(String at, OnGate entry, String value) {
        add(at, Kind.GATE, entry.student(), known(at, "gate", entry.gate(), GATES), value, entry.reason());
    }

    private void extend(String at, Extension entry, Timestamps times) {
        try {
            long until = times.read(entry.until(), LocalTime.of(23, 59, 59)).getEpochSecond();
            add(at, Kind.EXTEND, entry.student(), "", Long.toString(until), entry.reason());
        } catch (DateTimeException e) {
            throw yaml.mistake(at + "/until", String.valueOf(e.getMessage()));
        }
    }

    private void override(String at, NewPoints entry, Map<String, Double> items) {
        if (Stream.of(entry.item(), entry.probe(), entry.fault())
                        .filter(Objects::nonNull)
                        .count()
                != 1) {
            throw yaml.mistake(at, "an override needs exactly one of 'item', 'probe' and 'fault'");
        }
        if (entry.fault() != null) {
            if (entry.student() != null) {
                throw yaml.mistake(
                        at + "/student", "'fault' is for everyone who has it; for one student, write 'probe'");
            }
            String points = points(at, entry, "");
            add(
                    at,
                    new Ruling(
                            where(at),
                            Kind.FAULT,
                            "",
                            entry.fault().strip(),
                            points,
                            reason(at, entry.reason()),
                            entry.observed()));
        } else if (entry.student() == null) {
            throw yaml.mistake(at + "/student", "'student' is missing");
        } else if (entry.observed() != null) {
            throw yaml.mistake(at + "/observed", "'observed' goes only with 'fault'");
        } else if (entry.probe() != null) {
            add(at, Kind.PROBE, entry.student(), entry.probe(), points(at, entry, ""), entry.reason());
        } else {
            String item = known(at, "item", Objects.requireNonNull(entry.item()), items.keySet());
            double max = items.getOrDefault(item, 0.0);
            String range = " to " + Points.text(max) + ", the most for " + item;
            String points = points(at, entry, range);
            if (Double.parseDouble(points) > Double.parseDouble(Points.text(max))) {
                throw notPoints(at, entry, range);
            }
            add(at, Kind.OVERRIDE, entry.student(), item, points, entry.reason());
        }
    }

    private String points(String at, NewPoints entry, String range) {
        String points = entry.points().strip().replace(',', '.');
        if (!points.matches("\\d*\\.?\\d+")) {
            throw notPoints(at, entry, range.isEmpty() ? " up" : range);
        }
        return Points.text(Double.parseDouble(points));
    }

    private InputException notPoints(String at, NewPoints entry, String range) {
        return yaml.mistake(at + "/points", "'" + entry.points() + "' is not a number from 0" + range);
    }

    private void comment(String at, Comment entry) {
        if (entry.text().isBlank()) {
            throw yaml.mistake(at + "/text", "the comment is empty");
        }
        add(at, Kind.COMMENT, entry.student(), entry.text(), "", "");
    }

    private String known(String at, String key, String typed, Collection<String> ids) {
        return ids.stream()
                .filter(id -> id.equalsIgnoreCase(typed.strip()))
                .findFirst()
                .orElseThrow(() -> yaml.mistake(
                        at + "/" + key,
                        "there is no " + key + " '" + typed + "'; the " + key + "s are " + String.join(", ", ids)));
    }

    private void settle(String at, Settlement entry) {
        String student = Objects.requireNonNullElse(entry.student(), "");
        add(at, Kind.SETTLE, student, entry.review().toLowerCase(Locale.ROOT), "", entry.reason());
    }

    private void add(String at, Kind kind, String student, String subject, String value, String reason) {
        String why = kind == Kind.DEFENCE || kind == Kind.COMMENT ? "" : reason(at, reason);
        add(at, new Ruling(where(at), kind, student.strip(), subject.strip(), value.strip(), why));
    }

    private void add(String at, Ruling ruling) {
        places.computeIfAbsent(ruling.matter(), matter -> new ArrayList<>()).add(at);
        Ruling earlier = rulings.putIfAbsent(ruling.matter(), ruling);
        if (earlier != null && !earlier.value().equals(ruling.value())) {
            String on = ruling.student().isEmpty() ? ruling.subject() : ruling.student();
            throw yaml.mistake(at, "this contradicts the decision on " + on + " at " + earlier.where());
        }
    }

    private String reason(String at, String reason) {
        if (reason.isBlank()) {
            throw yaml.mistake(at + "/reason", "the reason is empty");
        }
        return reason.strip();
    }

    private String where(String at) {
        // A list of one may be written as its only entry.
        return file.getFileName() + ":" + lines.getOrDefault(at, lines.getOrDefault(at.replaceFirst("/0$", ""), 1));
    }
}
