package grade.course.store;

import grade.course.download.Remark;
import grade.course.download.Upload;
import grade.support.Internal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Everything that a folder knows of its class, the measurements aside.
 *
 * @param fingerprint of the grader in the last batch; null if there has been none
 */
@Internal
public record ClassFile(
        int format,
        CoursePolicy policy,
        @Nullable String fingerprint,
        RememberedSheets sheets,
        List<Upload> uploads,
        List<Remark> remarks) {
    /** Marks the content of a second, different result that a merge brought for one upload. */
    public static final String RIVAL = " rival ";

    /** The input of an upload that came with another folder. */
    public static final String MERGED = "(merged)";
    /** The input of an upload that was graded alone, into this folder. */
    public static final String SINGLE = "(single)";

    public static ClassFile empty(CoursePolicy policy) {
        return new ClassFile(ClassStore.FORMAT, policy, null, RememberedSheets.none(), List.of(), List.of());
    }

    public static boolean isImported(Upload upload) {
        return upload.input().equals(MERGED) || upload.input().equals(SINGLE);
    }

    public ClassFile under(CoursePolicy policy, @Nullable String fingerprint) {
        return new ClassFile(ClassStore.FORMAT, policy, fingerprint, sheets, uploads, remarks);
    }

    public ClassFile with(RememberedSheets sheets) {
        return new ClassFile(ClassStore.FORMAT, policy, fingerprint, sheets, uploads, remarks);
    }

    public ClassFile with(List<Upload> uploads, List<Remark> remarks) {
        return new ClassFile(ClassStore.FORMAT, policy, fingerprint, sheets, uploads, remarks);
    }

    /** Equal for an upload and the rival results of it. */
    public static String original(Upload upload) {
        return upload.name() + "/" + upload.content().split(RIVAL, -1)[0];
    }
}
