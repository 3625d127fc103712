package grade.course.standing;

import grade.course.download.Upload;
import grade.course.store.ClassFile;
import grade.course.store.CoursePolicy;
import grade.course.store.Measurement;
import grade.course.store.Measurement.Attempt;
import grade.result.Failure;
import grade.result.GateResult;
import grade.result.Note;
import grade.result.Origin;
import grade.result.Points;
import grade.result.Result;
import grade.support.Internal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * An upload with the best that is known of it.
 *
 * @param outdated whether a batch has since met a change, and not graded it again
 * @param graderFailed whether a further batch has to try it again
 */
@Internal
public record Candidate(Upload upload, Result result, boolean outdated, boolean graderFailed, List<Note> review) {
    private static final Failure NOT_GRADED = new Failure(Failure.Cause.GRADER, "not graded yet; run the batch again");

    static Candidate of(Upload upload, Measurement measured, ClassFile known) {
        Attempt graded = measured.graded();
        Result failed = measured.failed() == null ? null : measured.failed().result();
        boolean ourFailure = failed != null && Measurement.isOurFailure(failed);
        if (graded == null) {
            Result result = failed == null ? failed(upload, known.policy(), NOT_GRADED) : failed;
            return new Candidate(upload, result, false, failed == null || ourFailure, List.of());
        }
        boolean sameFile = graded.upload().equals(upload.key());
        if (sameFile && (ClassFile.isImported(upload) || graded.isOf(upload, known.fingerprint()))) {
            return new Candidate(upload, graded.result(), false, false, List.of());
        }
        String earlier =
                "This is the result " + (sameFile ? "under an earlier rubric or grader" : "of an earlier file");
        Note note = failed == null
                ? Note.of("not_regraded", earlier + ". A batch that is given the submission will grade it again.")
                : new Note("regrade_failed", earlier + ", kept because grading it again failed.", cause(failed));
        return new Candidate(upload, graded.result(), true, ourFailure, List.of(note));
    }

    /** The result of an upload that never reached the grader. */
    public static Result failed(Upload upload, CoursePolicy policy, Failure failure) {
        return Result.failed(
                policy.parse(upload.name()).id(),
                policy.max(),
                new Origin(policy.title(), upload.name(), "", "", "", "", 0, List.of(), List.of()),
                failure);
    }

    private static String cause(Result failed) {
        return Objects.requireNonNull(failed.error()).message();
    }

    boolean hasScore() {
        return result.status() == Result.Status.GRADED;
    }

    /** Equal for the same sources, however they were packed. */
    String sources() {
        return hasScore() ? result.origin().content() : upload.content();
    }

    boolean misnamed() {
        return result.gates().stream()
                .anyMatch(gate -> gate.id().equals("name") && gate.status() == GateResult.Status.FAILED);
    }

    String outcome() {
        return outcome(result);
    }

    public static String outcome(Result result) {
        Double earned = result.earned();
        return earned == null
                ? "has no score: " + cause(result)
                : "earned " + Points.text(earned) + " of " + Points.text(result.max());
    }

    Candidate with(Note note) {
        List<Note> notes = new ArrayList<>(review);
        notes.add(note);
        return new Candidate(upload, result, outdated, graderFailed, notes);
    }
}
