package grade.intake;

import grade.result.Note;
import java.nio.file.Path;
import java.util.List;

/**
 * A student's sources, copied into a folder of ours. It holds regular files and folders only.
 *
 * @param name the name of the zip or folder, or the git URL
 * @param tree the folder that has, or should have, the Makefile
 * @param digest of the sources alone: the same however they were packed
 * @param folder what the student called the tree's folder; empty if the sources came without one
 */
public record Submission(
        Kind kind,
        String name,
        Path tree,
        String digest,
        List<Note> repairs,
        List<Note> advice,
        List<Note> review,
        String folder) {
    public Submission(
            Kind kind,
            String name,
            Path tree,
            String digest,
            List<Note> repairs,
            List<Note> advice,
            List<Note> review) {
        this(kind, name, tree, digest, repairs, advice, review, "");
    }

    /** How it came. */
    public enum Kind {
        /** Or another archive. */
        ZIP,
        FOLDER,
        GIT
    }
}
