package grade.probe.program;

import grade.build.GuestTools;
import grade.guest.AddressSpace;
import grade.guest.SystemFiles;
import grade.guest.image.DiskFile;
import grade.rubric.Probe;
import grade.rubric.RubricFile;
import grade.support.InputException;
import grade.support.Installation;
import grade.support.Internal;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** The compiled programs of a rubric. */
@Internal
public final class ProbePrograms {
    private final Map<String, ProbeProgram> byName = new HashMap<>();
    private final Map<Integer, ProbePrograms> byAddress = new HashMap<>();
    private final RubricFile rubric;
    private final GuestTools tools;

    public ProbePrograms(RubricFile rubric, GuestTools tools) {
        this(rubric, tools, Objects.requireNonNullElse(rubric.rubric().system().probeAddress(), 0));
    }

    private ProbePrograms(RubricFile rubric, GuestTools tools, int address) {
        this.rubric = rubric;
        this.tools = tools;
        byAddress.put(address, this);
        // The runtime is one half of a protocol whose other half is this code, so a copy beside a rubric is not used.
        Path runtime = Installation.current().probes().resolve("runtime/runtime.c");
        List<Path> includes = Stream.concat(
                        rubric.probeFolders().stream(),
                        Stream.of(runtime.resolveSibling(".").normalize()))
                .toList();
        for (Probe probe : rubric.rubric().probes()) {
            String name = probe.program();
            if (name != null && !byName.containsKey(name)) {
                Path source = rubric.program(name).orElseThrow();
                try {
                    byName.put(name, new ProbeProgram(tools.compile(List.of(runtime, source), includes, address)));
                } catch (InputException e) {
                    throw rubric.mistake(probe, "program", e.getMessage() + "");
                }
            }
        }
    }

    /** The same programs, linked where a system has its own shell: its kernel may load nothing lower. */
    public synchronized ProbePrograms linkedFor(SystemFiles system) {
        int address = system.program("sh").stream()
                .flatMap(shell -> shell.segments().stream())
                .filter(segment -> segment.memorySize() != 0)
                .map(segment -> AddressSpace.pageOf(segment.address()))
                .min(Integer::compareUnsigned)
                .orElse(0);
        return address == 0
                ? this
                : byAddress.computeIfAbsent(address, first -> new ProbePrograms(rubric, tools, address));
    }

    public ProbeProgram of(Probe probe) {
        return Objects.requireNonNull(byName.get(probe.program()), probe.id());
    }

    /** A file that any of them fits in. */
    public DiskFile slot(String path) {
        int largest =
                byName.values().stream().mapToInt(ProbeProgram::size).max().orElse(0);
        return DiskFile.regular(path, new byte[largest]);
    }
}
