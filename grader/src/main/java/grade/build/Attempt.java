package grade.build;

import org.jspecify.annotations.Nullable;

/**
 * One run of make.
 *
 * @param exceeded the limit that stopped it
 */
record Attempt(
        boolean succeeded,
        MakeLog log,
        Outputs outputs,
        @Nullable Limit exceeded) {
    static Attempt stoppedBy(Limit limit) {
        return new Attempt(false, new MakeLog(""), Outputs.NONE, limit);
    }
}
