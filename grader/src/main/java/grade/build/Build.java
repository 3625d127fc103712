package grade.build;

import grade.result.GateResult;
import grade.result.Note;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The outcome of running a submission's Makefile.
 *
 * @param system null if the build failed
 * @param compiles the gate of that name
 */
public record Build(@Nullable BuiltSystem system, GateResult compiles, List<Note> repairs, List<Note> review) {}
