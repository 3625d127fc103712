package grade.build.sandbox;

import grade.support.GraderException;
import grade.support.Internal;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What the sandbox needs to know of this machine. */
@Internal
public final class HostSystem {
    private static final Pattern ROOT = Pattern.compile("(?m)^Uid:\\s+0\\s");
    private static final Pattern RELEASE = Pattern.compile("(\\d+)\\.(\\d+)");

    private HostSystem() {}

    public static boolean isRoot() {
        return ROOT.matcher(read("/proc/self/status")).find();
    }

    /** Since Linux 5.14 the limit on processes counts those of one user namespace, not all that the user has. */
    static boolean countsProcessesPerNamespace() {
        Matcher release = RELEASE.matcher(System.getProperty("os.version"));
        return release.find() && Integer.parseInt(release.group(1)) * 1000 + Integer.parseInt(release.group(2)) >= 5014;
    }

    /** Of all users. */
    static int threads() {
        return Integer.parseInt(read("/proc/loadavg").split("[ /]", -1)[4]);
    }

    /** A kernel setting by its name for sysctl; empty if this kernel has none such. */
    static String setting(String name) {
        try {
            // Read in one piece: these files give nothing to a second read.
            return String.join("", Files.readAllLines(Path.of("/proc/sys", name.replace('.', '/'))));
        } catch (IOException absent) {
            return "";
        }
    }

    /** The file that a command of this name would run. */
    public static Optional<Path> find(String program, String searchPath) {
        return Arrays.stream(searchPath.split(":"))
                .filter(folder -> folder.startsWith("/"))
                .map(folder -> Path.of(folder, program))
                .filter(Files::isExecutable)
                .findFirst();
    }

    /** The path itself if it does not exist. */
    public static Path realPath(Path path) {
        try {
            return path.toRealPath();
        } catch (IOException e) {
            return path;
        }
    }

    private static String read(String file) {
        try {
            return Files.readString(Path.of(file), StandardCharsets.ISO_8859_1);
        } catch (IOException e) {
            throw new GraderException("building needs Linux, and " + file + " cannot be read here", e);
        }
    }
}
