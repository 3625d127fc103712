package grade.probe.program;

import grade.guest.SystemFiles;
import grade.support.Internal;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * How a probe is started, and how it starts a child.
 *
 * @param folder where the shell stands
 * @param parent the name that is typed
 * @param childPath what {@code exec} is given, with {@code arguments}
 */
@Internal
public record ProgramLaunch(String folder, String parent, String childPath, List<String> arguments) {
    /** Short, because the shell reads a command one system call a letter. */
    private static final String NEUTRAL_NAME = "zq";

    /** Under a name that means nothing to any kernel. */
    public static ProgramLaunch neutral(SystemFiles files) {
        return new ProgramLaunch("/", NEUTRAL_NAME, files.pathOf(NEUTRAL_NAME), List.of(NEUTRAL_NAME));
    }

    /** The programs that the probe takes the place of. */
    public Set<String> programs() {
        return new TreeSet<>(List.of(parent, childPath.substring(childPath.lastIndexOf('/') + 1)));
    }

    /** What to type to start a program from a folder. */
    public static List<String> lines(String folder, String command) {
        return folder.equals("/") ? List.of(command) : List.of("cd " + folder, command);
    }
}
