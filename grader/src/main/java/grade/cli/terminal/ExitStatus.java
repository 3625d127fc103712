package grade.cli.terminal;

import grade.support.Internal;

/** What every command exits with. */
@Internal
public final class ExitStatus {
    public static final int OK = 0;
    public static final int BELOW_THRESHOLD = 1;
    public static final int BAD_INPUT = 2;
    public static final int GRADER_FAILED = 3;

    private ExitStatus() {}
}
