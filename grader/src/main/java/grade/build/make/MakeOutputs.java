package grade.build.make;

import grade.build.sandbox.Workspace;
import grade.rubric.Limits;
import grade.rubric.Xv6;
import grade.support.Internal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a make that succeeded left behind.
 *
 * @param files the disks and the kernel
 * @param programs by their names, without the underscore
 */
@Internal
public record MakeOutputs(
        int cpus,
        Map<String, byte[]> files,
        SortedMap<String, byte[]> programs,
        SortedMap<String, Workspace.Refusal> refused) {
    public static final String BOOT_DISK = "xv6.img";
    public static final String DATA_DISK = "fs.img";

    /** Its key among the files, in any layout. */
    public static final String KERNEL = "kernel";

    /** A goal that has make write down how it would start QEMU. Its dot keeps it from becoming the default goal. */
    static final String CPUS_GOAL = ".grade-cpus";

    static final String CPUS_RULE = CPUS_GOAL + ": ; @:$(file >../cpus,$(QEMUOPTS) -smp $(CPUS))";

    static final MakeOutputs NONE = new MakeOutputs(0, Map.of(), new TreeMap<>(), new TreeMap<>());

    private static final Pattern CPUS = Pattern.compile("-smp\\s+(?:cpus=)?(\\d{1,6})");
    private static final int USUAL_CPUS = 2;

    /** For all outputs together, which are held in memory. */
    public static long mostBytes(Limits limits) {
        return ((long) limits.buildDiskMegabytes() << 20) / 4;
    }

    static MakeOutputs takeFrom(Workspace workspace, Limits limits) {
        List<String> found =
                workspace.find(".", "-maxdepth", "2", "(", "-name", "_?*", "-o", "-name", KERNEL, ")").stream()
                        .map(path -> path.substring("./".length()))
                        .toList();
        Xv6.Layout layout = found.contains(Xv6.Layout.FLAT.kernel()) ? Xv6.Layout.FLAT : Xv6.Layout.COURSE;
        String prefix = layout.programPrefix();
        List<String> paths = new ArrayList<>(List.of(BOOT_DISK, DATA_DISK, layout.kernel()));
        found.stream()
                .filter(path -> path.startsWith(prefix) && path.indexOf('/', prefix.length()) < 0)
                .forEach(paths::add);
        Map<String, byte[]> files = new HashMap<>();
        SortedMap<String, byte[]> programs = new TreeMap<>();
        SortedMap<String, Workspace.Refusal> refused = new TreeMap<>();
        long room = mostBytes(limits);
        for (String path : paths) {
            Workspace.Taken taken = workspace.take(path, room);
            room -= taken.content().length;
            boolean program = path.startsWith(prefix);
            if (taken.refusal() == null && program) {
                if (taken.content().length > 0) {
                    programs.put(path.substring(prefix.length()), taken.content());
                }
            } else if (taken.refusal() == null) {
                files.put(path.equals(layout.kernel()) ? KERNEL : path, taken.content());
            } else if (!program || taken.refusal() == Workspace.Refusal.TOO_LARGE) {
                refused.put(path, taken.refusal());
            }
        }
        return new MakeOutputs(cpus(workspace), files, programs, refused);
    }

    /** Whether there is a system to boot. */
    public boolean complete() {
        return !files.isEmpty() && refused.isEmpty();
    }

    /** Only if they are complete. */
    public byte[] file(String path) {
        return Objects.requireNonNull(files.get(path));
    }

    private static int cpus(Workspace workspace) {
        byte[] options = workspace.take("../cpus", 1 << 16).content();
        Matcher found = CPUS.matcher(new String(options, StandardCharsets.ISO_8859_1));
        return found.find() ? Math.max(1, Math.min(Xv6.MOST_CPUS, Integer.parseInt(found.group(1)))) : USUAL_CPUS;
    }
}
