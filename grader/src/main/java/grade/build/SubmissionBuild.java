package grade.build;

import grade.support.Internal;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * All that grading needs to know of a build.
 *
 * @param build the outcome of the student's own Makefile, and so the gate
 * @param system what to probe; if the build failed, what could be built without the broken parts, if anything
 * @param uses whether the build read a file, by its path in the tree; true of all if that is not known
 */
@Internal
public record SubmissionBuild(Build build, @Nullable BuiltSystem system, Predicate<String> uses) {}
