package grade.course.standing;

import grade.course.sheet.Response;
import grade.result.Note;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The submission that counts.
 *
 * @param response the one that came with it, as far as is known; null if there is none
 * @param timeInDoubt whether it may have come on the other side of the deadline than that response
 * @param others the files that do not count, each with the reason
 */
record CountedSubmission(
        Candidate counts, @Nullable Response response, boolean timeInDoubt, List<Note> others, List<Note> review) {}
