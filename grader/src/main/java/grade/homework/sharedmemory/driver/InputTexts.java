package grade.homework.sharedmemory.driver;

import grade.guest.image.DiskFile;
import grade.support.Digest;
import grade.support.Internal;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Random;

/** The two files that liSa may be given: the default one, and another at a path that is no longer than the default's. */
@Internal
public final class InputTexts {
    public static final String DEFAULT_FILE = "/home/README";
    public static final String OTHER_FILE = "/home/zqtext";
    public static final String OTHER_ARGUMENT = ".." + OTHER_FILE;

    private final GeneratedText standard;
    private final GeneratedText other;

    public InputTexts(long seed) {
        Random random = new Random(new Digest().add(Long.toString(seed)).seed());
        standard = GeneratedText.draw(random, new HashSet<>());
        other = GeneratedText.draw(random, new HashSet<>());
    }

    public List<DiskFile> files(GeneratedText.Layout layout) {
        return List.of(
                DiskFile.regular(DEFAULT_FILE, standard.bytes(layout)),
                DiskFile.regular(OTHER_FILE, other.bytes(layout)));
    }

    /** The text at an absolute path. */
    GeneratedText at(String file) {
        return file.equals(OTHER_FILE) ? other : standard;
    }

    /** A path made absolute, as xv6 would: the parent of the root is the root. */
    public static String resolve(String folder, String path) {
        Deque<String> parts = new ArrayDeque<>();
        for (String part : (path.startsWith("/") ? path : folder + "/" + path).split("/", -1)) {
            if (part.equals("..")) {
                parts.pollLast();
            } else if (!part.isEmpty() && !part.equals(".")) {
                parts.add(part);
            }
        }
        return "/" + String.join("/", parts);
    }
}
