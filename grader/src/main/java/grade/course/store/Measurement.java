package grade.course.store;

import grade.course.download.Upload;
import grade.result.Failure;
import grade.result.Result;
import grade.support.Internal;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the grader said of one upload, untouched. A failure is kept beside the last good result, never in its place.
 *
 * @param failed the last attempt, if it gave no score
 */
@Internal
public record Measurement(
        int format, @Nullable Attempt graded, @Nullable Attempt failed) {
    public static final Measurement NONE = new Measurement(ClassStore.FORMAT, null, null);

    /**
     * A result with its key.
     *
     * @param upload the key of the upload, which stands for its name and content
     * @param fingerprint the grader's; empty for a result that was made outside a batch
     */
    public record Attempt(String upload, String fingerprint, Result result) {
        public boolean isOf(Upload candidate, @Nullable String grader) {
            return upload.equals(candidate.key()) && fingerprint.equals(grader);
        }
    }

    public Measurement after(Attempt attempt) {
        return attempt.result().status() == Result.Status.GRADED
                ? new Measurement(ClassStore.FORMAT, attempt, null)
                : new Measurement(ClassStore.FORMAT, graded, attempt);
    }

    /** Whether grading it again could tell nothing new. */
    public boolean isCurrent(Upload upload, String fingerprint) {
        return (graded != null && graded.isOf(upload, fingerprint))
                || (failed != null && failed.isOf(upload, fingerprint) && !isOurFailure(failed.result()));
    }

    public static boolean isOurFailure(Result result) {
        return result.error() != null && result.error().cause() == Failure.Cause.GRADER;
    }

    /** Equal for results that agree on every gate and probe. */
    public static List<String> verdicts(Result result) {
        return Stream.concat(
                        result.gates().stream().map(gate -> gate.id() + " " + gate.status()),
                        result.probes().stream().map(probe -> probe.id() + " " + probe.status() + " " + probe.points()))
                .toList();
    }
}
