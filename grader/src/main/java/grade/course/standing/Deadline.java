package grade.course.standing;

import grade.course.matching.Person;
import grade.course.sheet.Response;
import grade.course.sheet.Ruling;
import grade.course.sheet.Student;
import grade.course.store.CoursePolicy;
import grade.rubric.Gates;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * When one person's work was due, in seconds since 1970.
 *
 * @param official null if no date is known to be theirs
 * @param extended null if no decision moved it
 */
record Deadline(@Nullable Long official, @Nullable Long extended) {
    static Deadline of(Person person, CoursePolicy policy) {
        return new Deadline(
                official(person.student, policy).orElse(null),
                person.ruling(Ruling.Kind.EXTEND, "")
                        .map(ruling -> Long.valueOf(ruling.value()))
                        .orElse(null));
    }

    private static Optional<Long> official(@Nullable Student student, CoursePolicy policy) {
        Gates.Deadlines deadlines = policy.gates().deadlines();
        boolean anyGroup = student != null
                && ((student.repeating() && !Boolean.FALSE.equals(deadlines.repeatingGetLatest()))
                        || (student.group().isEmpty() && !Student.datesDiffer(deadlines)));
        List<Gates.Due> own = deadlines.dates().stream()
                .filter(due ->
                        anyGroup || (student != null && due.groups().stream().anyMatch(student::isIn)))
                .toList();
        // Someone who is not on the roster may belong to a group with a date of its own.
        boolean general = own.isEmpty() && (student != null || !Student.datesDiffer(deadlines));
        return (general ? deadlines.dates().stream().filter(due -> due.groups().isEmpty()) : own.stream())
                .map(Gates.Due::lastSecond)
                .map(time -> time.atZone(policy.zone()).toEpochSecond())
                .max(Long::compare);
    }

    /** An extension never brings the date forward. */
    @Nullable
    Long lastSecond() {
        return extensionCounts() ? extended : official;
    }

    boolean extensionCounts() {
        return extended != null && (official == null || extended > official);
    }

    /** Nothing is late for a deadline that is not known. */
    boolean isMetBy(Response response) {
        Long last = lastSecond();
        return last == null || response.time() <= last;
    }

    /** Whether it is on time, or no later than the penalties reach. */
    boolean accepts(Response response, CoursePolicy policy) {
        Long last = lastSecond();
        return last == null
                || isMetBy(response)
                || policy.gates()
                        .deadlines()
                        .penaltyAfter(response.time() - last)
                        .isPresent();
    }
}
