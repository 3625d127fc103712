package grade.cli;

/** What every command exits with. */
final class ExitStatus {
    static final int OK = 0;
    static final int BELOW_THRESHOLD = 1;
    static final int BAD_INPUT = 2;
    static final int GRADER_FAILED = 3;

    private ExitStatus() {}
}
