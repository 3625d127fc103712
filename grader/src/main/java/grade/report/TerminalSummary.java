package grade.report;

import grade.result.Result;
import grade.support.TerminalText;

/** A result in a few lines. */
public final class TerminalSummary {
    private TerminalSummary() {}

    public static String of(Result result, boolean colour) {
        return TerminalText.line(result.id()) + ": " + result.score() + "\n";
    }
}
