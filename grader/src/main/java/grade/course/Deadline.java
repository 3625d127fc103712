package grade.course;

import grade.course.sheet.Response;
import grade.course.sheet.Ruling;
import grade.course.sheet.Student;
import grade.rubric.Gates;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * When one person's work was due, in seconds since 1970.
 *
 * @param official null if they are not on the roster, or their group has no date
 * @param extended null if no decision moved it
 */
record Deadline(@Nullable Long official, @Nullable Long extended) {
    static Deadline of(Person person, Policy policy) {
        return new Deadline(
                Optional.ofNullable(person.student)
                        .flatMap(student -> official(student, policy))
                        .orElse(null),
                person.ruling(Ruling.Kind.EXTEND, "")
                        .map(ruling -> Long.valueOf(ruling.value()))
                        .orElse(null));
    }

    private static Optional<Long> official(Student student, Policy policy) {
        Gates.Deadlines deadlines = policy.gates().deadlines();
        boolean anyGroup = student.repeating() || (student.group().isEmpty() && !Student.datesDiffer(deadlines));
        return deadlines.dates().stream()
                .filter(due -> anyGroup || due.groups().stream().anyMatch(student::isIn))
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
}
