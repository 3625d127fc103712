package grade.rubric;

import grade.support.Internal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How the probes are fitted to a kernel that works, but only in a way of its own.
 *
 * @param until the probes that are repeated in other ways until they pass; the way that works is then kept for all
 * @param ways what to try, besides other orders of arguments and starting the probe as the student's programs start
 */
@Internal
public record Adaptation(List<Goal> until, List<Way> ways) {
    /**
     * A probe that any working kernel should pass.
     *
     * @param chargedTo the one probe that fails for it, if it passes only in another way
     */
    public record Goal(String passes, @Nullable String chargedTo) {}

    /**
     * One change to what probes do by default.
     *
     * @param id the word that a probe program asks {@code trying()} for
     * @param when completes "the probe passes only when …"
     * @param chargedTo the probe that fails for it, in place of the goal's
     */
    public record Way(String id, String when, @Nullable String chargedTo) {}
}
