package grade.course;

import grade.intake.SubmissionName;
import grade.rubric.Gates;
import grade.rubric.Rubric;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The part of the rubric that applies after grading. It is stored with the class, so a report needs no rubric. */
record Policy(String title, Gates gates, List<Item> items, double failedDefence) {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT);

    record Item(String id, String title, double max) {}

    static Policy of(Rubric rubric) {
        return new Policy(
                rubric.title(),
                rubric.gates(),
                rubric.items().stream()
                        .map(item -> new Item(item.id(), item.title(), item.max()))
                        .toList(),
                rubric.defence() == null ? 0 : rubric.defence().failedScore());
    }

    double max() {
        return items.stream().mapToDouble(Item::max).sum();
    }

    Map<String, Double> maxByItem() {
        Map<String, Double> max = new LinkedHashMap<>();
        items.forEach(item -> max.put(item.id(), item.max()));
        return max;
    }

    ZoneId zone() {
        return ZoneId.of(gates.deadlines().zone());
    }

    /** Seconds since 1970, as the course's clocks show them. */
    String time(long second) {
        return TIME.format(Instant.ofEpochSecond(second).atZone(zone()));
    }

    SubmissionName parse(String fileName) {
        return SubmissionName.of(fileName, gates.nameRule());
    }
}
