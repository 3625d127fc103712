package grade.source;

import grade.result.GateResult;
import grade.result.GateResult.Status;
import grade.support.Internal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The gate {@code indentation}. It asks only what every style agrees on: a body stands further in than its heading, and
 * its statements line up. Functions are weighed one by one, so tidy code elsewhere hides nothing.
 */
public final class Indentation {
    private static final String GATE = "indentation";

    private static final int UNTIDY_STATEMENTS = 3;
    private static final int UNTIDY_PERCENT = 20;
    private static final int GROSS_PERCENT = 40;
    private static final int REVIEW_STATEMENTS = 8;
    private static final int FAILING_STATEMENTS = 30;
    private static final int FAILING_FUNCTIONS = 2;
    private static final int FAILING_PERCENT_OF_OWN = 25;
    private static final int SHOWN_FUNCTIONS = 3;

    private final List<IndentationScore> measured;
    private final boolean againstStarter;

    private Indentation(List<IndentationScore> measured, boolean againstStarter) {
        this.measured = measured;
        this.againstStarter = againstStarter;
    }

    /** With a starter, only the lines that differ from it are judged. */
    public static GateResult judge(Path tree, @Nullable Path starter) {
        return measure(tree, starter).judgeFiles(path -> true);
    }

    /** The slow half of {@link #judge}, which can be done before it is known which files count. */
    @Internal
    public static Indentation measure(Path tree, @Nullable Path starter) {
        return new Indentation(functions(tree, starter), starter != null);
    }

    /** Judges only the files whose paths in the tree are accepted. */
    @Internal
    public GateResult judgeFiles(Predicate<String> counts) {
        List<IndentationScore> functions = measured.stream()
                .filter(function -> counts.test(function.path()))
                .toList();
        int judged = functions.stream().mapToInt(IndentationScore::judged).sum();
        if (judged == 0) {
            return !againstStarter
                    ? new GateResult(GATE, Status.NOT_CHECKED, "There are no C functions to judge.", null)
                    : new GateResult(GATE, Status.PASSED, "No statement differs from the starter's.", null);
        }
        List<IndentationScore> untidy = reaching(functions, UNTIDY_PERCENT);
        if (faults(untidy) < REVIEW_STATEMENTS) {
            String whose = !againstStarter ? "The code is" : "The lines that differ from the starter are";
            return new GateResult(GATE, Status.PASSED, whose + " tidily indented.", null);
        }
        List<IndentationScore> gross = reaching(untidy, GROSS_PERCENT).stream()
                .filter(function -> !function.showsNesting())
                .toList();
        boolean fails = faults(gross) >= FAILING_STATEMENTS
                && gross.size() >= FAILING_FUNCTIONS
                && (!againstStarter || faults(untidy) * 100L >= (long) judged * FAILING_PERCENT_OF_OWN);
        String count = faults(untidy) + " statements in " + untidy.size()
                + (untidy.size() == 1 ? " function" : " functions") + " do not stand at the depth of their block.";
        return fails
                ? new GateResult(GATE, Status.FAILED, "The code is not tidily indented: " + count, worst(gross))
                : new GateResult(GATE, Status.REVIEW, "Some code is untidily indented: " + count, worst(untidy));
    }

    private static List<IndentationScore> functions(Path tree, @Nullable Path starter) {
        Map<String, String> given = starter == null ? Map.of() : SourceFiles.read(starter, Indentation::isC);
        List<IndentationScore> functions = new ArrayList<>();
        SourceFiles.read(tree, Indentation::isC).forEach((path, text) -> {
            String original = given.get(path);
            if (!text.equals(original)) {
                IntPredicate own = original == null ? line -> true : new LineDiff(original, text).addedLines()::get;
                functions.addAll(IndentationScore.of(path, text, own));
            }
        });
        return functions;
    }

    private static boolean isC(String path) {
        return path.endsWith(".c") || path.endsWith(".h");
    }

    private static List<IndentationScore> reaching(List<IndentationScore> functions, int percent) {
        return functions.stream()
                .filter(function -> function.reaches(UNTIDY_STATEMENTS, percent))
                .toList();
    }

    private static int faults(List<IndentationScore> functions) {
        return functions.stream().mapToInt(function -> function.faults().size()).sum();
    }

    private static String worst(List<IndentationScore> functions) {
        return functions.stream()
                .sorted(Comparator.comparingInt(function -> -function.faults().size()))
                .limit(SHOWN_FUNCTIONS)
                .map(IndentationScore::excerpt)
                .collect(Collectors.joining("\n"));
    }
}
