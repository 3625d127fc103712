package grade.build;

import grade.rubric.Limits;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a make that succeeded left behind.
 *
 * @param system null if any file was refused
 */
record Outputs(@Nullable BuiltSystem system, SortedMap<String, Workspace.Refusal> refused) {
    static final String BOOT_DISK = "xv6.img";
    static final String DATA_DISK = "fs.img";
    static final String KERNEL = "kernel/kernel";

    /** A goal that has make write down how it would start QEMU. Its dot keeps it from becoming the default goal. */
    static final String CPUS_GOAL = ".grade-cpus";

    static final String CPUS_RULE = CPUS_GOAL + ": ; @:$(file >../cpus,$(QEMUOPTS) -smp $(CPUS))";

    static final Outputs NONE = new Outputs(null, new TreeMap<>());

    private static final Pattern CPUS = Pattern.compile("-smp\\s+(?:cpus=)?(\\d{1,6})");
    private static final int USUAL_CPUS = 2;
    private static final int MOST_CPUS = 8;
    private static final String PROGRAM_PREFIX = "user/_";

    /** For all outputs together, which are held in memory. */
    static long mostBytes(Limits limits) {
        return ((long) limits.buildDiskMegabytes() << 20) / 4;
    }

    static Outputs takeFrom(Workspace workspace, Limits limits) {
        List<String> paths = new ArrayList<>(List.of(BOOT_DISK, DATA_DISK, KERNEL));
        paths.addAll(workspace.find("user", "-maxdepth", "1", "-name", "_?*"));
        Map<String, byte[]> files = new HashMap<>();
        List<BuiltSystem.Program> programs = new ArrayList<>();
        SortedMap<String, Workspace.Refusal> refused = new TreeMap<>();
        long room = mostBytes(limits);
        for (String path : paths) {
            Workspace.Taken taken = workspace.take(path, room);
            room -= taken.content().length;
            boolean program = path.startsWith(PROGRAM_PREFIX);
            if (taken.refusal() == null && program) {
                programs.add(new BuiltSystem.Program(path.substring(PROGRAM_PREFIX.length()), taken.content()));
            } else if (taken.refusal() == null) {
                files.put(path, taken.content());
            } else if (!program || taken.refusal() == Workspace.Refusal.TOO_LARGE) {
                refused.put(path, taken.refusal());
            }
        }
        byte[] bootDisk = files.get(BOOT_DISK);
        byte[] dataDisk = files.get(DATA_DISK);
        byte[] kernel = files.get(KERNEL);
        if (bootDisk == null || dataDisk == null || kernel == null || !refused.isEmpty()) {
            return new Outputs(null, refused);
        }
        return new Outputs(
                new BuiltSystem(cpus(workspace), bootDisk, dataDisk, kernel, List.copyOf(programs)), refused);
    }

    private static int cpus(Workspace workspace) {
        byte[] options = workspace.take("../cpus", 1 << 16).content();
        Matcher found = CPUS.matcher(new String(options, StandardCharsets.ISO_8859_1));
        return found.find() ? Math.max(1, Math.min(MOST_CPUS, Integer.parseInt(found.group(1)))) : USUAL_CPUS;
    }
}
