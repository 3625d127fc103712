package grade.build.repair;

import grade.build.make.BuildSources;
import grade.build.make.MakeOutputs;
import grade.build.make.MakeResult;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import net.fornwall.jelf.ElfFile;
import net.fornwall.jelf.ElfSegment;

/**
 * An older kernel.ld forces a byte into its empty .stab sections. Unless what precedes them happens to end on a
 * word, today's linker then loses the load address, and the kernel's data
 * is loaded at its virtual address, where the machine has no memory.
 */
final class LinkerScriptRepair implements Repair {
    private static final Pattern STAB_SECTION = Pattern.compile("\\.stab(?:str)?\\s*:[^{};]{0,80}\\{[^}]{0,2000}}");
    private static final Pattern COMMENT_OR_BYTE = Pattern.compile("(?s)(/\\*.*?\\*/)|\\bBYTE\\s*\\(\\s*0\\s*\\);?");
    private static final int MOST_SCRIPTS = 8;
    private static final long KERNEL_BASE = 0x8000_0000L;

    @Override
    public List<Change> apply(MakeResult result, BuildSources sources) {
        List<Change> changes = new ArrayList<>();
        List<String> scripts = sources.paths().stream()
                .filter(path -> path.endsWith(".ld"))
                .limit(MOST_SCRIPTS)
                .toList();
        for (String path : scripts) {
            String script = sources.text(path);
            String edited = STAB_SECTION
                    .matcher(script)
                    .replaceAll(section -> Matcher.quoteReplacement(
                            COMMENT_OR_BYTE.matcher(section.group()).replaceAll("$1")));
            if (!edited.equals(script)
                    && result.outputs().complete()
                    && loadsPastMemory(result.outputs().file(MakeOutputs.KERNEL))) {
                sources.write(path, edited);
                changes.add(new Change(RepairKind.LINKER_SCRIPT, path));
            }
        }
        return changes;
    }

    private static boolean loadsPastMemory(byte[] kernel) {
        try {
            ElfFile elf = ElfFile.from(kernel);
            return IntStream.range(0, elf.e_phnum)
                    .mapToObj(elf::getProgramHeader)
                    .anyMatch(segment -> segment.p_type == ElfSegment.PT_LOAD && (segment.p_paddr & KERNEL_BASE) != 0);
        } catch (RuntimeException notAnElfFile) {
            return false;
        }
    }
}
