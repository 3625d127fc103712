package grade.source;

import grade.support.Internal;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A submission's C and assembly by line, read when it is first asked for. Safe to share between threads. */
@Internal
public final class SubmissionSources {
    public static final SubmissionSources NONE = new SubmissionSources(null, null);

    private static final Pattern COMMENT_OR_BLANK = Pattern.compile("//[^\\n]*+|/\\*[^\\n*]*+\\*/|[ \\t]++");

    private final @Nullable Path tree;
    private final @Nullable Path starter;
    private final Map<String, BitSet> changed = new HashMap<>();
    private final Map<String, List<String>> lines = new HashMap<>();
    private @Nullable List<CFunction> functions;
    private @Nullable Map<String, String> texts;
    private @Nullable Map<String, String> starterTexts;

    public SubmissionSources(@Nullable Path tree, @Nullable Path starter) {
        this.tree = tree;
        this.starter = starter;
    }

    /** None if the tree has no such file. */
    public synchronized List<String> lines(String path) {
        return lines.computeIfAbsent(path, key -> List.of(text(key).split("\n")));
    }

    /** Whether a line's code differs from the starter's; false if there is no starter. */
    public synchronized boolean isChanged(String path, int line) {
        if (starter == null) {
            return false;
        }
        starterTexts = starterTexts == null ? read(starter) : starterTexts;
        String before = starterTexts.getOrDefault(path, "");
        return changed.computeIfAbsent(path, key -> new LineDiff(code(before), code(text(key))).addedLines())
                .get(line - 1);
    }

    public synchronized List<CFunction> functions() {
        if (functions == null) {
            functions = texts().entrySet().stream()
                    .flatMap(file -> CFunction.in(file.getKey(), file.getValue()).stream())
                    .toList();
        }
        return functions;
    }

    private String text(String path) {
        return texts().getOrDefault(path, "");
    }

    private synchronized Map<String, String> texts() {
        texts = texts == null ? read(tree) : texts;
        return texts;
    }

    private static String code(String text) {
        return COMMENT_OR_BLANK.matcher(text).replaceAll("");
    }

    private static Map<String, String> read(@Nullable Path root) {
        return root == null
                ? Map.of()
                : SourceFiles.read(root, path -> path.endsWith(".c") || path.endsWith(".h") || path.endsWith(".S"));
    }
}
