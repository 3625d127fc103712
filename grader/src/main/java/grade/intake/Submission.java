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
 */
public record Submission(
        Kind kind, String name, Path tree, String digest, List<Note> repairs, List<Note> advice, List<Note> review) {
    /** How it came. */
    public enum Kind {
        ZIP,
        FOLDER,
        GIT
    }
}
