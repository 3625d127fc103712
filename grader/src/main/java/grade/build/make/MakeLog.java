package grade.build.make;

import grade.build.sandbox.BuildLimit;
import grade.support.Internal;
import java.util.List;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What make and its tools printed, without the parts that differ between runs. */
@Internal
public final class MakeLog {
    private static final int MOST_TEXT = 1 << 19;
    private static final int LONGEST_LINE = 300;
    private static final int LINES_BEFORE = 3;
    private static final int LINES_SHOWN = 40;

    private static final Pattern DD_REPORT = Pattern.compile("\\d+\\+\\d+ records (in|out)|\\d+ bytes.* copied, .*");
    private static final Pattern TEMPORARY_FILE = Pattern.compile("/tmp/cc\\w{6}\\b");
    private static final Pattern NO_RULE = Pattern.compile("No rule to make target '([^']+)'");
    private static final Pattern FAILED_TARGET = Pattern.compile("^make: \\*\\*\\* \\[(?:\\S+: )?(\\S+)] ");
    private static final Pattern NO_PROGRAM =
            Pattern.compile("^(?:make(?:\\[\\d+])?|\\S*sh(?:: (?:line )?\\d+)?): ([^\\s:]+): "
                    + "(?:No such file or directory|(?:[Cc]ommand )?not found)$");
    private static final Pattern CAUSE = Pattern.compile("\\b[Ee]rror: |undefined reference|multiple definition"
            + "|Assertion .* failed|too large|: cannot find |\\*\\*\\* |" + NO_PROGRAM.pattern());

    private final List<String> lines;

    public MakeLog(String log) {
        int end = log.length() - MOST_TEXT / 2;
        lines = (log.length() > MOST_TEXT ? log.substring(0, MOST_TEXT / 2) + "\n...\n" + log.substring(end) : log)
                .lines()
                .map(line -> line.length() > LONGEST_LINE ? shorten(line) : line)
                .filter(line -> !DD_REPORT.matcher(line).matches())
                .map(line -> TEMPORARY_FILE.matcher(line).replaceAll("/tmp/cc").replace(" (core dumped)", ""))
                .toList();
    }

    /** Keeps both ends: the place of a compiler's message, and the option that caused it. */
    private static String shorten(String line) {
        return line.substring(0, LONGEST_LINE - 100) + " ... " + line.substring(line.length() - 95);
    }

    public boolean has(Pattern pattern) {
        return lines.stream().anyMatch(line -> pattern.matcher(line).find());
    }

    /** The first group of each line that matches, sorted, so that the order of parallel jobs does not show. */
    private SortedSet<String> all(Pattern pattern) {
        return lines.stream()
                .map(pattern::matcher)
                .filter(Matcher::find)
                .map(found -> found.group(1))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    public SortedSet<String> targetsWithoutRule() {
        return all(NO_RULE);
    }

    /** The targets whose recipes failed, as the outermost make names them. */
    public SortedSet<String> failedTargets() {
        return all(FAILED_TARGET);
    }

    public SortedSet<String> missingPrograms() {
        return all(NO_PROGRAM);
    }

    /** The limit that the kernel held the build to, if its last words tell of one. Quoted source does not count. */
    public Optional<BuildLimit> limit() {
        return lines.subList(Math.max(0, lines.size() - LINES_SHOWN), lines.size()).stream()
                .filter(line -> !line.startsWith(" "))
                .flatMap(line -> BuildLimit.complainedOf(line).stream())
                .findFirst();
    }

    /** The line that best says why make failed. */
    public String cause() {
        return lines.isEmpty() ? "it printed nothing" : lines.get(causeIndex()).strip();
    }

    /** The lines round the cause, and make's last. */
    public String excerpt() {
        int from = Math.max(0, causeIndex() - LINES_BEFORE);
        int to = Math.min(lines.size(), from + LINES_SHOWN);
        String shown = String.join("\n", lines.subList(from, to));
        return to == lines.size() ? shown : shown + "\n...\n" + lines.get(lines.size() - 1);
    }

    private int causeIndex() {
        return IntStream.range(0, lines.size())
                .filter(index -> !lines.get(index).startsWith(" ")
                        && CAUSE.matcher(lines.get(index)).find())
                .findFirst()
                .orElse(lines.size() - 1);
    }
}
