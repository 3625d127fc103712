package grade.result;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the course knows of a submission's author. It names no other student.
 *
 * @param submitted the time of the response that counts, in the course's zone, as {@code 2023-05-24 23:59:59}
 * @param otherSubmissions this student's files that do not count, each with the reason
 * @param decisions what a teacher decided, each beside what was measured
 * @param comments what a teacher wrote to the student
 */
public record Standing(
        @Nullable String name,
        @Nullable String group,
        @Nullable String email,
        boolean repeating,
        @Nullable String submitted,
        @Nullable String deadline,
        Defence defence,
        List<Note> otherSubmissions,
        List<Decision> decisions,

        @JsonInclude(JsonInclude.Include.NON_EMPTY) @JsonSetter(nulls = Nulls.AS_EMPTY)
        List<String> comments) {

    public Standing(
            @Nullable String name,
            @Nullable String group,
            @Nullable String email,
            boolean repeating,
            @Nullable String submitted,
            @Nullable String deadline,
            Defence defence,
            List<Note> otherSubmissions,
            List<Decision> decisions) {
        this(name, group, email, repeating, submitted, deadline, defence, otherSubmissions, decisions, List.of());
    }

    /** Until it is held, the score is provisional. */
    public enum Defence {
        NOT_HELD,
        PASSED,
        FAILED
    }

    /**
     * One decision.
     *
     * @param subject the id of a gate, an item or a probe, or {@code defence}
     */
    public record Decision(String subject, String measured, String decided, String reason) {}
}
