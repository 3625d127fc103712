package grade.report;

import grade.result.Origin;
import grade.support.TerminalText;

/** The commands that pages offer, safe to paste whatever the submission is called. */
final class Commands {
    private static final String DEFAULT_EMULATOR = "embedded";

    private Commands() {}

    static String repeat(Origin origin) {
        String command = "grade " + submission(origin);
        if (!origin.emulator().isEmpty() && !origin.emulator().equals(DEFAULT_EMULATOR)) {
            command += " --emulator " + TerminalText.shellWord(origin.emulator());
        }
        if (!origin.only().isEmpty()) {
            command += " --only " + TerminalText.shellWord(String.join(",", origin.only()));
        }
        return command;
    }

    static String shell(Origin origin) {
        return "grade shell " + submission(origin);
    }

    private static String submission(Origin origin) {
        String name = origin.name();
        boolean looksLikeOption = name.startsWith("-") || name.startsWith("@");
        return TerminalText.shellWord(looksLikeOption ? "./" + name : name);
    }
}
