package grade.course.store;

import grade.intake.SubmissionName;
import grade.rubric.Gates;
import grade.rubric.Rubric;
import grade.support.Internal;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The part of the rubric that applies after grading. It is stored with the class, so a report needs no rubric. */
@Internal
public record CoursePolicy(String title, Gates gates, List<Item> items, double failedDefence) {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT);

    public record Item(String id, String title, double max) {}

    public static CoursePolicy of(Rubric rubric) {
        return new CoursePolicy(
                rubric.title(),
                rubric.gates(),
                rubric.items().stream()
                        .map(item -> new Item(item.id(), item.title(), item.max()))
                        .toList(),
                rubric.defence() == null ? 0 : rubric.defence().failedScore());
    }

    public double max() {
        return items.stream().mapToDouble(Item::max).sum();
    }

    public Map<String, Double> maxByItem() {
        Map<String, Double> max = new LinkedHashMap<>();
        items.forEach(item -> max.put(item.id(), item.max()));
        return max;
    }

    public ZoneId zone() {
        return ZoneId.of(gates.deadlines().zone());
    }

    /** Seconds since 1970, as the course's clocks show them. */
    public String time(long second) {
        return TIME.format(Instant.ofEpochSecond(second).atZone(zone()));
    }

    public SubmissionName parse(String fileName) {
        return SubmissionName.of(fileName, gates.nameRule());
    }
}
