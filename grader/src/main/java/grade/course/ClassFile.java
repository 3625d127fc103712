package grade.course;

import grade.course.download.Remark;
import grade.course.download.Upload;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Everything that a folder knows of its class, the measurements aside.
 *
 * @param fingerprint of the grader in the last batch; null if there has been none
 */
record ClassFile(
        int format,
        Policy policy,
        @Nullable String fingerprint,
        Sheets sheets,
        List<Upload> uploads,
        List<Remark> remarks) {
    /** Marks the content of a second, different result that a merge brought for one upload. */
    static final String RIVAL = " rival ";

    /** The input of an upload that came with another folder. */
    static final String MERGED = "(merged)";
    /** The input of an upload that was graded alone, into this folder. */
    static final String SINGLE = "(single)";

    static ClassFile empty(Policy policy) {
        return new ClassFile(Store.FORMAT, policy, null, Sheets.none(), List.of(), List.of());
    }

    static boolean isImported(Upload upload) {
        return upload.input().equals(MERGED) || upload.input().equals(SINGLE);
    }

    ClassFile under(Policy policy, @Nullable String fingerprint) {
        return new ClassFile(Store.FORMAT, policy, fingerprint, sheets, uploads, remarks);
    }

    ClassFile with(Sheets sheets) {
        return new ClassFile(Store.FORMAT, policy, fingerprint, sheets, uploads, remarks);
    }

    ClassFile with(List<Upload> uploads, List<Remark> remarks) {
        return new ClassFile(Store.FORMAT, policy, fingerprint, sheets, uploads, remarks);
    }

    /** Equal for an upload and the rival results of it. */
    static String original(Upload upload) {
        return upload.name() + "/" + upload.content().split(RIVAL, -1)[0];
    }
}
