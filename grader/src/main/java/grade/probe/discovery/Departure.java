package grade.probe.discovery;

import grade.probe.program.SubmissionProfile;
import grade.result.Note;
import grade.rubric.Probe;
import grade.support.Internal;
import org.jspecify.annotations.Nullable;

/**
 * One way in which a kernel that works departs from the homework's text.
 *
 * @param kind the id of its note in the review queue
 * @param when completes "the probe passes only when …"
 * @param goal the probe that showed it
 * @param without the profile under which that probe fails
 * @param chargedTo the probe that fails for it
 */
@Internal
public record Departure(
        String kind,
        String when,
        Probe goal,
        SubmissionProfile without,
        @Nullable String chargedTo) {
    public String sentence() {
        return goal.id() + " passes only when " + when + ".";
    }

    public Note note() {
        return Note.of(
                kind,
                sentence() + " All the probes ran that way, and "
                        + (chargedTo == null ? "no points were taken" : "only " + chargedTo + " was lost")
                        + " for it. Decide whether the rest deserves its points.");
    }
}
