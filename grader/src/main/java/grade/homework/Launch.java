package grade.homework;

import java.util.List;

/**
 * How dalle is started.
 *
 * @param folder where the shell stands
 * @param argument empty for none
 * @param resumed whether the command to resume is typed first, for a liSa that starts paused
 */
record Launch(String folder, String argument, boolean resumed) {
    /** The plain way first; then for programs that exec by a relative path, or have no default file that works. */
    static final List<Launch> CANDIDATES = List.of(
            new Launch("/", ""),
            new Launch("/bin", ""),
            new Launch("/", ".." + Texts.DEFAULT_FILE),
            new Launch("/bin", ".." + Texts.DEFAULT_FILE),
            new Launch("/home", ""));

    private Launch(String folder, String argument) {
        this(folder, argument, false);
    }

    Launch with(String path) {
        return new Launch(folder, path, resumed);
    }

    Launch thenResume() {
        return new Launch(folder, argument, true);
    }

    List<String> lines(String dalle) {
        String command = (dalle + " " + argument).strip();
        return folder.equals("/") ? List.of(command) : List.of("cd " + folder, command);
    }
}
