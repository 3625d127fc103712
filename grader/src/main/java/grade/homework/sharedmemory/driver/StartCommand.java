package grade.homework.sharedmemory.driver;

import grade.probe.program.ProgramLaunch;
import grade.support.Internal;
import java.util.List;

/**
 * How dalle is started.
 *
 * @param folder where the shell stands
 * @param argument empty for none
 * @param resumed whether the command to resume is typed first, for a liSa that starts paused
 */
@Internal
public record StartCommand(String folder, String argument, boolean resumed) {
    /** The plain way first; then for programs that exec by a relative path, or have no default file that works. */
    public static final List<StartCommand> CANDIDATES = List.of(
            new StartCommand("/", ""),
            new StartCommand("/bin", ""),
            new StartCommand("/", ".." + InputTexts.DEFAULT_FILE),
            new StartCommand("/bin", ".." + InputTexts.DEFAULT_FILE),
            new StartCommand("/home", ""));

    private StartCommand(String folder, String argument) {
        this(folder, argument, false);
    }

    public StartCommand with(String path) {
        return new StartCommand(folder, path, resumed);
    }

    public StartCommand thenResume() {
        return new StartCommand(folder, argument, true);
    }

    List<String> lines(String dalle) {
        return ProgramLaunch.lines(folder, (dalle + " " + argument).strip());
    }
}
