package grade.build.make;

import grade.support.Internal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Rewrites a Makefile to build the same bytes with fewer processes. Lines keep their numbers. No build fails by it: a failure is
 * always tried again without.
 */
@Internal
public final class MakefileOptimizer {
    /** A question to the compiler or linker that names no other variable, so its answer is the same for every file. */
    private static final Pattern QUESTION = Pattern.compile(
            "(?m)^(\\w*FLAGS[ \\t]*\\+?=[^#\\n$]*+)\\$(\\(shell \\$\\((?:CC|LD)\\) [^$#()\\\\\\n]*+\\))");

    private static final Pattern LISTING = Pattern.compile(
            "(?m)(?<!\\\\\\n)^\\t@?\\$\\(OBJDUMP\\) -[Sdt] [^>&#\\n]{0,200}> *[^\\s;&|]{1,200}\\.(?:asm|sym) *$");

    private static final Pattern LISTING_NAME = Pattern.compile("(?<!/\\*|\\s\\*)\\.(?:asm|sym)\\b");

    private MakefileOptimizer() {}

    public static String apply(String makefile) {
        return withoutListings(askingOnce(makefile));
    }

    /** Make expands flags anew for each file, and runs their {@code $(shell)} each time. */
    private static String askingOnce(String makefile) {
        return QUESTION.matcher(makefile).replaceAll(found -> {
            String answer = "grade.answer" + found.start();
            return Matcher.quoteReplacement(found.group(1) + "$(if $(filter undefined,$(origin " + answer + ")),$(eval "
                    + answer + " := $$" + found.group(2) + "))$(" + answer + ")");
        });
    }

    /** Disassemblies are for people to read, unless the Makefile names them elsewhere than in a wildcard to clean. */
    private static String withoutListings(String makefile) {
        String without = LISTING.matcher(makefile).replaceAll("\t@:");
        return LISTING_NAME.matcher(without).find() ? makefile : without;
    }
}
