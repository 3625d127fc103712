package grade.diagnosis;

import grade.build.GuestTools;
import grade.build.GuestTools.SourceLine;
import grade.diagnosis.trace.Binary;
import grade.guest.image.ElfImage;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Source lines by address. Each look-up starts a sandbox, so addresses are fetched together and remembered. */
final class SourceLocator {
    private final GuestTools tools;
    private final Map<ElfImage, Map<Integer, List<SourceLine>>> known = new HashMap<>();

    SourceLocator(GuestTools tools) {
        this.tools = tools;
    }

    synchronized void fetch(Binary binary, Collection<Integer> addresses) {
        Map<Integer, List<SourceLine>> lines = known.computeIfAbsent(binary.elf, elf -> new HashMap<>());
        List<Integer> missing = addresses.stream()
                .distinct()
                .filter(address -> !lines.containsKey(address))
                .toList();
        List<List<SourceLine>> located = tools.locateInlined(binary.elf.bytes(), missing);
        for (int i = 0; i < missing.size(); i++) {
            lines.put(
                    missing.get(i),
                    located.get(i).stream()
                            .map(line -> new SourceLine(normalised(line.path()), line.line(), line.function()))
                            .toList());
        }
    }

    /** The line of a fetched address, and then those of the calls that were inlined around it. */
    synchronized List<SourceLine> linesAt(Binary binary, int address) {
        return known.getOrDefault(binary.elf, Map.of()).getOrDefault(address, List.of());
    }

    /** The same for all addresses of a line. */
    String lineAt(Binary binary, int address) {
        List<SourceLine> lines = linesAt(binary, address);
        return lines.isEmpty() ? "" : lines.get(0).path() + ":" + lines.get(0).line();
    }

    private static String normalised(String path) {
        Deque<String> names = new ArrayDeque<>();
        for (String name : path.split("/", -1)) {
            if (name.equals("..")) {
                names.pollLast();
            } else if (!name.equals(".") && !name.isEmpty()) {
                names.add(name);
            }
        }
        return String.join("/", names);
    }
}
