package grade.intake.entry;

import grade.support.Internal;
import java.util.Locale;

/** Paths inside a submission: names joined by {@code /}, with the empty string for its top. */
@Internal
public final class EntryPaths {
    private EntryPaths() {}

    public static String join(String folder, String name) {
        return folder.isEmpty() ? name : folder + "/" + name;
    }

    public static String parent(String path) {
        return path.substring(0, Math.max(0, path.lastIndexOf('/')));
    }

    public static String name(String path) {
        return path.substring(path.lastIndexOf('/') + 1);
    }

    /** In lower case and without the dot; empty if there is none. */
    public static String extension(String path) {
        String name = name(path);
        int dot = name.lastIndexOf('.');
        return dot <= 0 ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT);
    }

    public static String withoutExtension(String path) {
        return extension(path).isEmpty() ? path : path.substring(0, path.lastIndexOf('.'));
    }

    public static int depth(String path) {
        return path.isEmpty() ? 0 : 1 + (int) path.chars().filter(c -> c == '/').count();
    }

    /** Whether the path is the folder, or lies somewhere in it. */
    public static boolean isWithin(String path, String folder) {
        return folder.isEmpty() || path.equals(folder) || path.startsWith(folder + "/");
    }
}
