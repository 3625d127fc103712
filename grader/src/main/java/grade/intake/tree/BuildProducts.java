package grade.intake.tree;

import grade.intake.entry.Entry;
import grade.intake.entry.EntryPaths;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells what a build left in a tree from what a person wrote. */
final class BuildProducts {
    private static final Set<String> EXTENSIONS = Set.of("o", "d", "img", "sym", "gch");
    private static final Set<String> NAMES = Set.of(
            "bootblock",
            "entryother",
            "initcode",
            "initcode.out",
            "kernel",
            "kernelmemfs",
            "mkfs",
            "mkfs.exe",
            "tags",
            "TAGS");
    private static final Set<String> SOURCES = Set.of("c", "h", "s");
    private static final Set<String> GENERATORS = Set.of("pl", "sh", "py");

    /** ELF, Mach-O (32 bits, 64 bits, universal), a Windows program, a static library. */
    private static final List<String> MAGIC =
            List.of("\177ELF", "\316\372\355\376", "\317\372\355\376", "\312\376\272\276", "MZ\220\0", "!<arch>\n");

    private static final Pattern RULE_FOR_SOURCE = Pattern.compile("(?m)^(?!#)(\\S{1,200}\\.[chS]) ?:(?!=)");
    private static final int HEAD_BYTES = 512;

    private final Set<String> sourceStems = new HashSet<>();
    private final Set<String> generatorStems = new HashSet<>();
    private final Set<String> madeByRule = new HashSet<>();

    BuildProducts(List<Entry> tree, String makefile) {
        for (Entry entry : tree) {
            String extension = EntryPaths.extension(entry.path());
            if (SOURCES.contains(extension)) {
                sourceStems.add(EntryPaths.withoutExtension(entry.path()));
            } else if (GENERATORS.contains(extension)) {
                generatorStems.add(EntryPaths.withoutExtension(entry.name()));
            }
        }
        Matcher rule = RULE_FOR_SOURCE.matcher(makefile);
        while (rule.find()) {
            madeByRule.add(EntryPaths.name(rule.group(1)));
        }
    }

    /** Whether the name alone settles it, so that the file need not be read. */
    boolean isProduct(String path) {
        String name = EntryPaths.name(path);
        return EXTENSIONS.contains(EntryPaths.extension(name))
                || (madeByRule.contains(name) && generatorStems.contains(EntryPaths.withoutExtension(name)));
    }

    boolean isProduct(String path, byte[] content) {
        String name = EntryPaths.name(path);
        String extension = EntryPaths.extension(name);
        String head = new String(content, 0, Math.min(content.length, HEAD_BYTES), StandardCharsets.ISO_8859_1);
        if (SOURCES.contains(extension) || head.startsWith("#!")) {
            return false;
        }
        return NAMES.contains(name)
                || (name.startsWith("_") && extension.isEmpty())
                || MAGIC.stream().anyMatch(head::startsWith)
                || (extension.equals("asm") && head.contains("file format elf"))
                || (head.indexOf('\0') >= 0 && sourceStems.contains(EntryPaths.withoutExtension(path)));
    }
}
