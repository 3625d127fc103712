package grade.course;

import grade.course.download.Upload;
import grade.course.sheet.Ruling;
import grade.result.ClassResults;
import grade.result.Result;
import grade.support.Internal;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A class with its decisions applied, and with what a teacher needs to make further ones.
 *
 * @param results whole, with their evidence and diffs
 * @param decisions those of the folder's own file, which can be withdrawn
 * @param merged the decisions that came with other folders
 * @param strays the files that have a note and no row, by the names that a decision can ignore
 * @param published whether the folder's pages were last drawn from these very decisions, roster and responses
 * @param problem a mistake in one of the teacher's files; the view is then of the files as last published
 */
@Internal
public record ClassView(
        ClassResults results,
        List<Member> members,
        List<Ruling> decisions,
        List<Ruling> merged,
        List<Stray> strays,
        boolean published,
        @Nullable String problem) {

    /**
     * A student, or the unknown author of a file.
     *
     * @param name empty for someone who is not on the roster
     * @param result null if they handed nothing in
     * @param counts the upload that the result is of
     * @param files what a decision must call each of their uploads, the one that counts first
     * @param rulings their own decisions, and those on a fault that they have
     */
    @Internal
    public record Member(
            String id,
            String name,
            @Nullable Result result,
            @Nullable Upload counts,
            List<String> files,
            List<Ruling> rulings) {}

    /** A file, and the id of the review that mentions it. */
    @Internal
    public record Stray(String review, String file) {}

    ClassView with(boolean published, @Nullable String problem) {
        return new ClassView(results, members, decisions, merged, strays, published, problem);
    }

    public Optional<Member> member(String id) {
        return members.stream().filter(member -> member.id().equals(id)).findFirst();
    }
}
