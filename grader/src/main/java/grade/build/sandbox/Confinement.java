package grade.build.sandbox;

import grade.rubric.Limits;
import grade.support.GraderException;
import grade.support.Installation;
import grade.support.Internal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;

/** What a build's processes may see and use, and the command that holds them to it. Safe to share between threads. */
@Internal
public final class Confinement {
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

    private static final String SYSTEM_PATH = "/usr/bin:/bin";

    /** Bubblewrap has these since 0.7 and 0.8, and refuses them if it is setuid or cannot write to /proc/sys. */
    private static final Pattern LATER_OPTIONS =
            Pattern.compile("--size|--disable-userns|max_user_namespaces: Read-only");

    private final boolean isolated;
    private final String searchPath;
    private final Path home;
    private final List<Path> toolFolders;
    private volatile boolean olderBubblewrap;

    /** The grader's home is hidden even if it lies among the folders that a build sees. */
    public Confinement(boolean isolated, String searchPath, Path home) {
        this(isolated, searchPath, home, List.of());
    }

    private Confinement(boolean isolated, String searchPath, Path home, List<Path> toolFolders) {
        this.home = HostSystem.realPath(home);
        this.isolated = isolated;
        this.searchPath = searchPath;
        this.toolFolders = toolFolders;
    }

    public static Confinement bubblewrap() {
        return new Confinement(true, SYSTEM_PATH, Installation.current().home());
    }

    public static Confinement none() {
        String searchPath = Objects.requireNonNullElse(System.getenv("PATH"), SYSTEM_PATH);
        return new Confinement(false, searchPath, Installation.current().home());
    }

    /** Also shows these folders, read-only and at their own paths. */
    public Confinement showing(List<Path> folders) {
        return new Confinement(
                isolated,
                searchPath,
                home,
                folders.stream()
                        .filter(folder -> SYSTEM.stream().noneMatch(folder::startsWith))
                        .toList());
    }

    public boolean isolated() {
        return isolated;
    }

    public String searchPath() {
        return searchPath;
    }

    /** The file that a command of this name would run. */
    public Optional<Path> find(String program) {
        return HostSystem.find(program, searchPath);
    }

    /** Whether the helper and the watchdog must do the work of bubblewrap's later options. */
    public boolean usesOlderBubblewrap() {
        return olderBubblewrap;
    }

    /** True if bubblewrap refused only its later options, which are left out from now on. */
    boolean adaptTo(String refusal) {
        boolean adapts = isolated && LATER_OPTIONS.matcher(refusal).find();
        if (adapts) {
            olderBubblewrap = true;
        }
        return adapts;
    }

    /** A log goes to a student, and must not depend on where the tools are installed. */
    String withoutToolFolders(String log) {
        String text = log;
        for (Path folder : toolFolders) {
            text = text.replace(folder + "/", "<toolchain>/" + folder.getFileName() + "/");
        }
        return text;
    }

    /** The words to put before a command to confine it. */
    List<String> launcher(Limits limits, boolean older) {
        List<String> words = new ArrayList<>();
        if (HostSystem.isRoot()) {
            words.addAll(List.of(
                    require("setpriv", "util-linux"), "--reuid=" + NOBODY, "--regid=" + NOBODY, "--clear-groups"));
        }
        if (isolated) {
            words.add(require("bwrap", "bubblewrap"));
            words.addAll(isolation(limits, older));
        }
        long processes = limits.buildProcesses();
        if (!isolated || !HostSystem.countsProcessesPerNamespace()) {
            // The kernel counts all of the user's threads here, so this only stops a flood; the watchdog is exact.
            processes = HostSystem.threads() + processes * (Runtime.getRuntime().availableProcessors() + 8);
        }
        words.addAll(List.of(
                require("prlimit", "util-linux"),
                "--core=0",
                "--nproc=" + processes,
                "--as=" + ((long) limits.buildMemoryMegabytes() << 20),
                "--fsize=" + ((long) limits.buildDiskMegabytes() << 20)));
        return words;
    }

    private List<String> isolation(Limits limits, boolean older) {
        List<String> words = new ArrayList<>(List.of(
                "--unshare-all",
                "--unshare-user",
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
                words.addAll(List.of("--symlink", HostSystem.realPath(path).toString(), part));
            } else {
                words.addAll(readOnly(path));
            }
        }
        if (!older) {
            words.addAll(
                    List.of("--disable-userns", "--size", Long.toString((long) limits.buildDiskMegabytes() << 20)));
        }
        // The link is relative, so that it also leads there while a tool folder under /tmp is mounted.
        words.addAll(List.of("--tmpfs", FOLDER, "--dir", FOLDER + "/tmp", "--symlink", "." + FOLDER + "/tmp", "/tmp"));
        toolFolders.forEach(folder -> words.addAll(readOnly(folder)));
        words.addAll(List.of("--proc", "/proc", "--dev", "/dev", "--remount-ro", "/dev", "--remount-ro", "/"));
        return words;
    }

    private List<String> readOnly(Path folder) {
        List<String> words = new ArrayList<>(List.of("--ro-bind-try", folder.toString(), folder.toString()));
        if (home.startsWith(folder) && !home.equals(folder)) {
            words.addAll(List.of("--tmpfs", home.toString(), "--remount-ro", home.toString()));
        }
        return words;
    }

    String require(String program, String debianPackage) {
        return find(program)
                .orElseThrow(() -> cannotStart(program + " is not installed (Debian package " + debianPackage + ")"))
                .toString();
    }

    GraderException cannotStart(String cause) {
        return new GraderException(
                isolated
                        ? "the build sandbox cannot start: " + cause + "\n"
                                + SandboxDiagnosis.advice(cause, HostSystem::setting, home)
                        : "cannot start a build: " + cause);
    }
}
