package grade.course.sheet;

import grade.result.Symptom;
import grade.support.TextFiles;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One of a teacher's decisions.
 *
 * @param where the file and line
 * @param student as it was typed; empty for a decision on the class as a whole
 * @param subject the gate, item, probe, review, ignored file or comment; empty for the other kinds
 * @param value what {@link Kind} says
 * @param observed narrows a {@link Kind#FAULT} to those whose probe failed in this way
 */
public record Ruling(
        String where,
        Kind kind,
        String student,
        String subject,
        String value,
        String reason,
        @Nullable String observed) {
    public static final String WAIVED = "waived";
    public static final String PASSED = "passed";
    public static final String FAILED = "failed";

    /** What is decided. */
    public enum Kind {
        /** The value is {@code waived} or {@code failed}. */
        GATE,
        /** The value is the last second that is on time, in seconds since 1970. */
        EXTEND,
        /** The value is the item's points. */
        OVERRIDE,
        /** The value names the file that counts. */
        PICK,
        SETTLE,
        IGNORE,
        /** The value is {@code passed} or {@code failed}. */
        DEFENCE,
        /** The value is one probe's points. */
        PROBE,
        /** The value is a probe's points for everyone who failed it. */
        FAULT,
        /** The subject is a text for the student. */
        COMMENT
    }

    public Ruling(String where, Kind kind, String student, String subject, String value, String reason) {
        this(where, kind, student, subject, value, reason, null);
    }

    /**
     * Throws {@link grade.support.InputException} with the line of the first mistake.
     *
     * @param items the most points of each item, by its id
     */
    public static List<Ruling> readAll(Path decisions, Map<String, Double> items, ZoneId zone) {
        return DecisionsFile.read(decisions, TextFiles.read(decisions), items, zone);
    }

    public boolean concernsTheClass() {
        return kind == Kind.IGNORE || kind == Kind.FAULT || (kind == Kind.SETTLE && student.isEmpty());
    }

    /** Equal for two decisions on the same question. */
    public String matter() {
        return kind + " " + Indexes.key(student) + " " + subject + (observed == null ? "" : " " + Symptom.of(observed));
    }
}
