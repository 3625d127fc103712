package grade.result;

import grade.support.Internal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What was graded, and how: enough to repeat the run.
 *
 * @param name the name of the zip or folder, or the git URL
 * @param content a digest of the sources
 * @param rubric a digest of the rubric and its probes
 * @param grader the grader's version
 * @param options what else the run was told that bears on its result, with files named without their folders
 * @param only the probes asked for with {@code --only}; empty for a whole grade
 * @param toolchain the versions of the compiler, assembler and linker; null if nothing was built, or it was not recorded
 * @param defence false if the homework has none; otherwise null
 */
public record Origin(
        String title,
        String name,
        String content,
        String rubric,
        String grader,
        String emulator,
        long seed,
        List<String> options,
        List<String> only,
        @Nullable String toolchain,
        @Nullable Boolean defence) {
    public Origin(
            String title,
            String name,
            String content,
            String rubric,
            String grader,
            String emulator,
            long seed,
            List<String> options,
            List<String> only) {
        this(title, name, content, rubric, grader, emulator, seed, options, only, null, null);
    }

    public Origin(
            String title,
            String name,
            String content,
            String rubric,
            String grader,
            String emulator,
            long seed,
            List<String> options,
            List<String> only,
            @Nullable String toolchain) {
        this(title, name, content, rubric, grader, emulator, seed, options, only, toolchain, null);
    }

    @Internal
    public boolean hasDefence() {
        return !Boolean.FALSE.equals(defence);
    }
}
