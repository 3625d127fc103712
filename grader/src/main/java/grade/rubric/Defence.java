package grade.rubric;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The defence in person.
 *
 * @param failedScore stands in place of the points
 */
public record Defence(double failedScore, List<Prompt> questions, List<Prompt> tasks) {
    /**
     * A question or task, offered when every probe or item in {@code passed} has full points and every one in
     * {@code failed} has a failure.
     */
    public record Prompt(String text, @Nullable String answer, List<String> passed, List<String> failed) {}
}
