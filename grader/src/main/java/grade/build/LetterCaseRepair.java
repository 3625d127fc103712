package grade.build;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SortedSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Windows and macOS find a file in any letter case, and Windows through backslashes too. */
final class LetterCaseRepair implements Repair {
    private static final Pattern NOT_FOUND = Pattern.compile(
            "(?:error: |open (?:linker script file )?|find )" + "([^\\s:]+): No such file or directory");
    private static final Pattern INCLUDE = Pattern.compile("(?m)^([ \\t]*#[ \\t]*include[ \\t]*[\"<])([ -!#-=?-~]+)");
    private static final Pattern SOURCE = Pattern.compile(".*\\.[chS]");
    private static final Pattern PRODUCT = Pattern.compile("(.*/)?(?:_([^/]+)|([^/]+)\\.o)");

    /** Some thirty times a usual tree. */
    private static final int MOST_SOURCE_BYTES = 8 << 20;

    /** Where a Makefile may have told the compiler to look for headers. */
    private static final List<String> HEADER_FOLDERS = List.of("", "kernel/", "user/", "include/");

    @Override
    public String id() {
        return "include_case";
    }

    @Override
    public String text() {
        return "Some files are named with other letter case, or with backslashes, which works on Windows or macOS only. "
                + "The files meant were used.";
    }

    @Override
    public List<String> apply(Attempt attempt, Sources sources) {
        List<String> changes = new ArrayList<>();
        SortedSet<String> notFound = attempt.log().all(NOT_FOUND);
        if (!notFound.isEmpty()) {
            // All at once, since the compiler tells of only one a file.
            long room = MOST_SOURCE_BYTES;
            for (String path : sources.paths()) {
                if (room > 0 && SOURCE.matcher(path).matches()) {
                    String text = sources.text(path);
                    room -= text.length();
                    respellIncludes(path, text, sources, changes);
                }
            }
        }
        if (changes.isEmpty()) {
            notFound.addAll(attempt.log().targetsWithoutRule());
            notFound.addAll(attempt.log().missingPrograms());
            notFound.forEach(target -> originsOf(target).forEach(path -> alias(path, sources, changes)));
        }
        return changes;
    }

    /** Gives a file the name that the Makefile expects. */
    static void alias(String path, Sources sources, List<String> changes) {
        if (!sources.has(path)) {
            sources.inAnyCase(path).ifPresent(actual -> {
                sources.alias(path, actual);
                changes.add(path + " -> " + actual);
            });
        }
    }

    private static List<String> originsOf(String target) {
        Matcher product = PRODUCT.matcher(target);
        if (!product.matches()) {
            return List.of(target);
        }
        String stem = Objects.requireNonNullElse(product.group(1), "")
                + Objects.requireNonNullElse(product.group(2), product.group(3));
        return List.of(stem + ".c", stem + ".S");
    }

    private static void respellIncludes(String path, String text, Sources sources, List<String> changes) {
        List<String> folders = new ArrayList<>(HEADER_FOLDERS);
        folders.add(0, path.substring(0, path.lastIndexOf('/') + 1));
        String edited = INCLUDE.matcher(text).replaceAll(include -> {
            String written = include.group(2);
            boolean system = include.group(1).endsWith("<");
            String meant = respell(written, system ? List.of("") : folders, sources);
            if (!meant.equals(written)) {
                changes.add(path + ": " + written + " -> " + meant);
            }
            return Matcher.quoteReplacement(include.group(1) + meant);
        });
        if (!edited.equals(text)) {
            sources.write(path, edited);
        }
    }

    /** Looks beside the including file first, as the compiler does. */
    private static String respell(String written, List<String> folders, Sources sources) {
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
