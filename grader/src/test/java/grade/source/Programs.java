package grade.source;

import java.util.Random;
import java.util.function.IntFunction;

/** Writes random C functions in a chosen layout. */
final class Programs {
    enum Braces {
        SAME_LINE,
        ALLMAN,
        GNU,
        WHITESMITHS
    }

    private final Random random;
    private final Braces braces;
    private final IntFunction<String> margin;
    private final StringBuilder text = new StringBuilder();

    private Programs(long seed, Braces braces, IntFunction<String> margin) {
        this.random = new Random(seed);
        this.braces = braces;
        this.margin = margin;
    }

    /** {@code margin} gives the white space for a depth. */
    static String write(long seed, int functions, Braces braces, IntFunction<String> margin) {
        Programs programs = new Programs(seed, braces, margin);
        for (int function = 0; function < functions; function++) {
            programs.block(0, "int f" + function + "(void)", 12);
        }
        return programs.text.toString();
    }

    private void block(int depth, String heading, int statements) {
        int brace = depth + (braces == Braces.GNU || braces == Braces.WHITESMITHS ? 1 : 0);
        int inside = depth + (braces == Braces.GNU ? 2 : 1);
        line(depth, braces == Braces.SAME_LINE ? heading + " {" : heading);
        if (braces != Braces.SAME_LINE) {
            line(brace, "{");
        }
        int caseIndent = random.nextInt(2);
        for (int count = 0; count < statements; count++) {
            if (heading.startsWith("switch")) {
                line(inside - 1 + caseIndent, "case " + count + ":");
                statement(inside + caseIndent);
                line(inside + caseIndent, "break;");
            } else {
                statement(inside);
            }
        }
        line(brace, "}");
    }

    private void statement(int depth) {
        switch (random.nextInt(depth > 3 ? 6 : 11)) {
            case 0 -> line(depth, "call(a,\nb, \"{;\\\"\", '}');");
            case 1 -> line(depth, "int t[] = {\n1,\n2};");
            case 2 ->
                line(depth, "x = 1;\nagain:\n// if (x) {\n/*\ny();\n*/\n#define M(x) \\\ndo { x; \\\n} while (0)");
            case 3 -> line(depth, "x = 2;\n#if 0\nif (x) {\nit's off\n#endif");
            case 6 -> block(depth, "for (i = 0; i < n; i++)", 3);
            case 7 -> block(depth, "switch (x)", 2);
            case 8 -> block(depth, "EACH(p)", 2);
            case 9 -> {
                block(depth, "if (x)", 2);
                block(depth, "else if (y)", 2);
                line(depth, "else");
                line(depth + 1, "z();");
            }
            case 10 -> {
                block(depth, "do", 2);
                line(depth, "while (x);");
            }
            default -> line(depth, "x = y ? 1 : 2;");
        }
    }

    private void line(int depth, String code) {
        text.append(margin.apply(depth)).append(code).append('\n');
    }
}
