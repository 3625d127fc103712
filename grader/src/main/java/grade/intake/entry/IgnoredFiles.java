package grade.intake.entry;

import grade.support.Internal;
import java.util.Locale;
import java.util.Set;

/** What systems, editors and version control leave in a folder. It is never read, and never taken for a tree. */
@Internal
public final class IgnoredFiles {
    private static final Set<String> NAMES = Set.of(
            "__macosx",
            ".ds_store",
            "thumbs.db",
            "desktop.ini",
            "$recycle.bin",
            ".directory",
            ".git",
            ".gitignore",
            ".gitattributes",
            ".gitkeep",
            ".github",
            ".svn",
            ".hg",
            ".cvsignore",
            ".vscode",
            ".history",
            ".idea",
            ".vs",
            ".settings",
            ".project",
            ".cproject",
            ".cache",
            ".ccls-cache",
            ".editorconfig",
            ".clang-format",
            ".dir-locals.el",
            ".gdbinit",
            ".gdb_history",
            "node_modules",
            "__pycache__");

    private IgnoredFiles() {}

    public static boolean isJunk(String fileName) {
        String name = fileName.toLowerCase(Locale.ROOT);
        return NAMES.contains(name)
                || name.startsWith("._")
                || name.startsWith(".#")
                || name.startsWith(".trash")
                || name.startsWith("cmake-build-")
                || (name.startsWith("#") && name.endsWith("#"))
                || name.endsWith("~")
                || name.endsWith(".swp")
                || name.endsWith(".swo")
                || name.endsWith(".dsym")
                || name.endsWith("zone.identifier");
    }
}
