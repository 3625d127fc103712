package grade.result;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The grade of one submission.
 *
 * @param id the student's index, or else a name made from the submission's; safe as a folder name
 * @param error why there is no score; present exactly when the status is {@code error}
 * @param earned the sum of the items, whatever the gates and the defence say; null on an error
 * @param score what goes in the gradebook; null on an error
 * @param repairs what the grader changed to get the tree running, at no cost
 * @param advice what is worth knowing and no points
 * @param review what a teacher should look at
 * @param changes the student's changes to the starter, when one was given
 * @param questions for the defence
 * @param standing what the course knows of the student; null outside a class
 */
public record Result(
        int format,
        String id,
        Status status,
        @Nullable Failure error,
        @JsonInclude @Nullable Double earned,
        @JsonInclude @Nullable Double score,
        double max,
        Origin origin,
        List<GateResult> gates,
        List<ItemResult> items,
        List<Note> repairs,
        List<Note> advice,
        List<Note> review,
        List<FileChange> changes,
        List<Question> questions,
        @Nullable Standing standing) {
    public static final int FORMAT = 1;

    /** Whether there is a score. */
    public enum Status {
        GRADED,
        ERROR
    }

    /** A submission that got no score. */
    public static Result failed(String id, double max, Origin origin, Failure failure) {
        return new Result(
                FORMAT,
                id,
                Status.ERROR,
                failure,
                null,
                null,
                max,
                origin,
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                null);
    }

    public List<ProbeResult> probes() {
        return items.stream().flatMap(item -> item.probes().stream()).toList();
    }
}
