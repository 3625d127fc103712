package grade.rubric;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import grade.support.Internal;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The conditions without which the score is 0. Each of the first three applies if it is there.
 *
 * @param compiles false gives a tree that does not build whatever the rest of it earns
 * @param indentation null applies it only together with the first three, as in rubrics from before this key
 */
public record Gates(
        @Nullable Name name,
        @Nullable Form form,
        @Nullable Deadlines deadline,
        @Nullable Boolean compiles,
        @Nullable Boolean indentation) {
    public Gates(@Nullable Name name, @Nullable Form form, @Nullable Deadlines deadline) {
        this(name, form, deadline, null, null);
    }

    /** Whether a result shows the gate of this id. It always shows {@code compiles}, which holds the compiler's errors. */
    @Internal
    public boolean has(String id) {
        return switch (id) {
            case "name" -> name != null;
            case "form" -> form != null;
            case "deadline" -> deadline != null;
            case "indentation" -> indentation != null ? indentation : name != null && form != null && deadline != null;
            default -> true;
        };
    }

    /** Without the gate, a rule that finds no index in any name. */
    @Internal
    public Name nameRule() {
        return name != null ? name : new Name("", "");
    }

    @Internal
    public List<String> requiredFields() {
        return form != null ? form.required() : List.of();
    }

    /** Without the gate, no dates, and times are shown in UTC. */
    @Internal
    public Deadlines deadlines() {
        return deadline != null ? deadline : new Deadlines("UTC", List.of());
    }

    /**
     * What the zip is called.
     *
     * @param pattern a regular expression for the name without {@code .zip}; its group {@code index} is the student's id
     */
    public record Name(String pattern, String example) {}

    /** The columns of the response that must be filled in. */
    public record Form(List<String> required) {}

    /**
     * When the work is due.
     *
     * @param late what late work loses in place of a zero, from the least late on
     * @param repeatingGetLatest false holds repeating students to their group's date, not to the latest of all
     */
    public record Deadlines(
            String zone,
            List<Due> dates,

            @JsonInclude(JsonInclude.Include.NON_EMPTY) @JsonSetter(nulls = Nulls.AS_EMPTY)
            List<Penalty> late,

            @Nullable Boolean repeatingGetLatest) {
        public Deadlines(String zone, List<Due> dates) {
            this(zone, dates, List.of(), null);
        }

        /** For work that is this late; empty if it is too late to count. */
        @Internal
        public Optional<Penalty> penaltyAfter(long seconds) {
            return late.stream()
                    .filter(penalty -> seconds <= penalty.hours() * 3600)
                    .findFirst();
        }
    }

    /** Work that is late by up to {@code hours} loses {@code percent} of its points. */
    @Internal
    public record Penalty(double hours, double percent) {}

    /**
     * The last second that is on time for some groups, or for everyone else if none is named.
     *
     * @param until as {@code 2023-05-24 23:59:59}
     */
    public record Due(List<String> groups, String until) {
        public LocalDateTime lastSecond() {
            return LocalDateTime.parse(until.strip().replace(' ', 'T'));
        }
    }
}
