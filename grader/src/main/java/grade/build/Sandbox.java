package grade.build;

import grade.rubric.Limits;
import grade.support.GraderException;
import grade.support.Installation;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Where a stranger's Makefile runs. Safe to share between threads. */
public final class Sandbox {
    /** The one writable place inside bubblewrap. */
    static final String FOLDER = "/build";

    /** Whom commands run as when the grader is root, since root is exempt from the limit on processes. */
    static final int NOBODY = 65534;

    /** All that a build sees of the host. The rest of /usr is left out, for it may hold the grader or a user's files. */
    private static final List<String> SYSTEM = List.of(
            "/usr/bin",
            "/usr/lib",
            "/usr/lib32",
            "/usr/lib64",
            "/usr/libexec",
            "/usr/include",
            "/usr/share/perl",
            "/usr/share/perl5",
            "/bin",
            "/lib",
            "/lib32",
            "/lib64",
            "/etc/alternatives",
            "/etc/ld.so.cache");

    private static final Limits ENOUGH_TO_START = new Limits(1, 1, 1, 1, 30, 256, 16, 1, 64, 1, 1, 1, 1);
    private static final String SYSTEM_PATH = "/usr/bin:/bin";

    private final boolean isolated;
    private final String searchPath;
    private final Path home;

    /** The grader's home is hidden even if it lies among the system's folders. */
    Sandbox(boolean isolated, String searchPath, Path home) {
        this.home = Host.realPath(home);
        this.isolated = isolated;
        this.searchPath = searchPath;
    }

    /** No network, none of the user's files, and no process that outlives the build. */
    public static Sandbox bubblewrap() {
        return new Sandbox(true, SYSTEM_PATH, Installation.current().home());
    }

    /** For {@code --no-sandbox}: most limits still hold, but a Makefile can reach whatever its user can. */
    public static Sandbox none() {
        String searchPath = Objects.requireNonNullElse(System.getenv("PATH"), SYSTEM_PATH);
        return new Sandbox(false, searchPath, Installation.current().home());
    }

    /** Throws {@link GraderException} with why it cannot start and what to do. */
    public void check() {
        Workspace.open(this, ENOUGH_TO_START).close();
    }

    boolean isolated() {
        return isolated;
    }

    String searchPath() {
        return searchPath;
    }

    /** The file that a command of this name would run. */
    Optional<Path> find(String program) {
        return Arrays.stream(searchPath.split(":"))
                .filter(folder -> folder.startsWith("/"))
                .map(folder -> Path.of(folder, program))
                .filter(Files::isExecutable)
                .findFirst();
    }

    /** The words to put before a command to confine it. */
    List<String> launcher(Limits limits) {
        List<String> words = new ArrayList<>();
        if (Host.isRoot()) {
            words.addAll(List.of(
                    require("setpriv", "util-linux"), "--reuid=" + NOBODY, "--regid=" + NOBODY, "--clear-groups"));
        }
        if (isolated) {
            words.add(require("bwrap", "bubblewrap"));
            words.addAll(isolation(limits));
        }
        long processes = limits.buildProcesses();
        if (!isolated || !Host.countsProcessesPerNamespace()) {
            // The kernel counts all of the user's threads here, so this only stops a flood; the watchdog is exact.
            processes = Host.threads() + processes * (Runtime.getRuntime().availableProcessors() + 8);
        }
        words.addAll(List.of(
                require("prlimit", "util-linux"),
                "--core=0",
                "--nproc=" + processes,
                "--as=" + ((long) limits.buildMemoryMegabytes() << 20),
                "--fsize=" + ((long) limits.buildDiskMegabytes() << 20)));
        return words;
    }

    private List<String> isolation(Limits limits) {
        List<String> words = new ArrayList<>(List.of(
                "--unshare-all",
                "--unshare-user",
                "--disable-userns",
                "--die-with-parent",
                "--new-session",
                "--as-pid-1",
                "--uid",
                "1000",
                "--gid",
                "1000",
                "--hostname",
                "build"));
        for (String part : SYSTEM) {
            Path path = Path.of(part);
            if (Files.isSymbolicLink(path) && Files.isDirectory(path)) {
                words.addAll(List.of("--symlink", Host.realPath(path).toString(), part));
            } else {
                words.addAll(List.of("--ro-bind-try", part, part));
                if (home.startsWith(path) && !home.equals(path)) {
                    words.addAll(List.of("--tmpfs", home.toString(), "--remount-ro", home.toString()));
                }
            }
        }
        String size = Long.toString((long) limits.buildDiskMegabytes() << 20);
        words.addAll(List.of("--size", size, "--tmpfs", FOLDER, "--symlink", FOLDER + "/tmp", "/tmp"));
        words.addAll(List.of("--proc", "/proc", "--dev", "/dev", "--remount-ro", "/dev", "--remount-ro", "/"));
        return words;
    }

    String require(String program, String debianPackage) {
        return find(program)
                .orElseThrow(() -> cannotStart(program + " is not installed (Debian package " + debianPackage + ")"))
                .toString();
    }

    GraderException cannotStart(String cause) {
        if (!isolated) {
            return new GraderException("cannot start a build: " + cause);
        }
        return new GraderException("the build sandbox cannot start: " + cause + "\n"
                + "It needs Linux, bubblewrap 0.8 or later (apt install bubblewrap), and user namespaces for ordinary "
                + "users. Containers often forbid those, as do the settings user.max_user_namespaces=0, "
                + "kernel.unprivileged_userns_clone=0 and kernel.apparmor_restrict_unprivileged_userns=1.\n"
                + "To build without it, pass --no-sandbox. A submission's Makefile can then do whatever you can.");
    }
}
