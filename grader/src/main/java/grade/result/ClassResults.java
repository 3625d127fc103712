package grade.result;

import java.util.List;

/**
 * Everything that the pages of a class are drawn from. Each result lives in the folder {@code <out>/<id>/}.
 *
 * @param absent students on the roster who have no submission
 * @param review what concerns no single result: ambiguous joins, files that were not submissions
 */
public record ClassResults(String title, List<Result> results, List<Absent> absent, List<Note> review) {
    /** The id of the review note on a submission whose author is not on the roster. */
    public static final String NOT_ON_ROSTER = "not_on_roster";

    /** A student who handed nothing in. */
    public record Absent(String id, Standing standing) {}
}
