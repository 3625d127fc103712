package grade.build.make;

import grade.build.sandbox.BuildLimit;
import grade.support.Internal;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One run of make.
 *
 * @param failedRecipes the commands of the targets that failed, with their variables expanded
 * @param unread the files that nothing read
 * @param exceeded the limit that stopped it
 */
@Internal
public record MakeResult(
        boolean succeeded,
        MakeLog log,
        MakeOutputs outputs,
        List<CompilerWrapper.Cure> cures,
        String failedRecipes,
        Set<String> unread,
        @Nullable BuildLimit exceeded) {
    public static MakeResult stoppedBy(BuildLimit limit) {
        return new MakeResult(false, new MakeLog(""), MakeOutputs.NONE, List.of(), "", Set.of(), limit);
    }

    /** Whether a target could not be made, for another reason than a limit. */
    public boolean failedByItself() {
        return !succeeded && exceeded == null && log.limit().isEmpty();
    }
}
