package grade.result;

import java.util.List;

/**
 * What was graded, and how: enough to repeat the run.
 *
 * @param name the name of the zip or folder, or the git URL
 * @param content a digest of the sources
 * @param rubric a digest of the rubric and its probes
 * @param grader the grader's version
 * @param options what else the run was told that bears on its result, with files named without their folders
 * @param only the probes asked for with {@code --only}; empty for a whole grade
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
        List<String> only) {}
