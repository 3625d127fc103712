package grade.report.html;

import grade.result.Origin;
import grade.support.Internal;
import grade.support.TerminalText;
import java.util.ArrayList;
import java.util.List;

/** The commands that pages offer, safe to paste whatever the submission is called. */
@Internal
public final class OfferedCommands {
    private static final String DEFAULT_EMULATOR = "embedded";

    private OfferedCommands() {}

    public static String repeat(Origin origin) {
        List<String> words = new ArrayList<>(List.of("grade", submission(origin)));
        words.addAll(origin.options());
        if (!origin.emulator().isEmpty() && !origin.emulator().equals(DEFAULT_EMULATOR)) {
            words.addAll(List.of("--emulator", origin.emulator()));
        }
        // A submission that was never read has no seed.
        if (!origin.content().isEmpty()) {
            words.addAll(List.of("--seed", Long.toString(origin.seed())));
        }
        origin.only().forEach(probe -> words.addAll(List.of("--only", probe)));
        return command(words);
    }

    public static String shell(Origin origin) {
        return command(List.of("grade", "shell", submission(origin)));
    }

    /** A student chose the name, so it must not read as an option. */
    private static String submission(Origin origin) {
        return origin.name().startsWith("-") ? "./" + origin.name() : origin.name();
    }

    private static String command(List<String> words) {
        return String.join(" ", words.stream().map(TerminalText::shellWord).toList());
    }
}
