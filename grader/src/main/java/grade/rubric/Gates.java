package grade.rubric;

import java.time.LocalDateTime;
import java.util.List;

/** The settings of the conditions without which the score is 0. */
public record Gates(Name name, Form form, Deadlines deadline) {
    /**
     * What the zip is called.
     *
     * @param pattern a regular expression for the name without {@code .zip}; its group {@code index} is the student's id
     */
    public record Name(String pattern, String example) {}

    /** The columns of the response that must be filled in. */
    public record Form(List<String> required) {}

    /** When the work is due. Repeating students get the latest date. */
    public record Deadlines(String zone, List<Due> dates) {}

    /**
     * The last second that is on time for some groups.
     *
     * @param until as {@code 2023-05-24 23:59:59}
     */
    public record Due(List<String> groups, String until) {
        public LocalDateTime lastSecond() {
            return LocalDateTime.parse(until.strip().replace(' ', 'T'));
        }
    }
}
