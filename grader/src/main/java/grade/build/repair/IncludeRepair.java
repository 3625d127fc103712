package grade.build.repair;

import grade.build.make.BuildSources;
import grade.build.make.MakeResult;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Windows and macOS find an included file in any letter case, and Windows through backslashes too. */
final class IncludeRepair implements Repair {
    private static final Pattern INCLUDE = Pattern.compile("(?m)^([ \\t]*#[ \\t]*include[ \\t]*[\"<])([ -!#-=?-~]+)");
    private static final Pattern SOURCE = Pattern.compile(".*\\.[chsCHS]");

    /** Some thirty times a usual tree. */
    private static final int MOST_SOURCE_BYTES = 8 << 20;

    /** Where a Makefile may have told the compiler to look for headers. */
    private static final List<String> HEADER_FOLDERS = List.of("", "kernel/", "user/", "include/");

    @Override
    public List<Change> apply(MakeResult result, BuildSources sources) {
        List<Change> changes = new ArrayList<>();
        // All at once, since the compiler stops at the first in each file.
        long room = result.succeeded() ? 0 : MOST_SOURCE_BYTES;
        for (String path : sources.paths()) {
            if (room > 0 && SOURCE.matcher(path).matches()) {
                String text = sources.text(path);
                room -= text.length();
                respellIncludes(path, text, sources, changes);
            }
        }
        return changes;
    }

    private static void respellIncludes(String path, String text, BuildSources sources, List<Change> changes) {
        List<String> folders = new ArrayList<>(HEADER_FOLDERS);
        folders.add(0, path.substring(0, path.lastIndexOf('/') + 1));
        String edited = INCLUDE.matcher(text).replaceAll(include -> {
            String written = include.group(2);
            boolean system = include.group(1).endsWith("<");
            String meant = respell(written, system ? List.of("") : folders, sources);
            if (!meant.equals(written)) {
                changes.add(new Change(RepairKind.INCLUDE_CASE, path + ": " + written + " -> " + meant));
            }
            return Matcher.quoteReplacement(include.group(1) + meant);
        });
        if (!edited.equals(text)) {
            sources.write(path, edited);
        }
    }

    /** Looks beside the including file first, as the compiler does. */
    private static String respell(String written, List<String> folders, BuildSources sources) {
        if (folders.stream().anyMatch(start -> sources.has(normal(start + written)))) {
            return written;
        }
        String slashed = written.replace('\\', '/');
        return folders.stream()
                .flatMap(start -> sources.inAnyCase(normal(start + slashed)).stream()
                        .map(actual -> actual.startsWith(start)
                                ? actual.substring(start.length())
                                : start.replaceAll("[^/]+", "..") + actual))
                .findFirst()
                .orElse(written);
    }

    /** Without {@code .} and {@code ..}. A Path will not do: in the C locale it refuses names beyond ASCII. */
    private static String normal(String path) {
        List<String> parts = new ArrayList<>();
        for (String part : path.split("/+", -1)) {
            if (part.equals("..")
                    && !parts.isEmpty()
                    && !parts.get(parts.size() - 1).equals("..")) {
                parts.remove(parts.size() - 1);
            } else if (!part.equals(".")) {
                parts.add(part);
            }
        }
        return String.join("/", parts);
    }
}
