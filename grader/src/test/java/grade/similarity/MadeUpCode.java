package grade.similarity;

import grade.course.sources.SourceFile;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Random C functions that stand for a student's work, and the disguises that a copier might put on them. */
public final class MadeUpCode {
    private static final List<String> OPERATORS = List.of("+", "-", "*", "&", "|", "<", "==", ">>", "&&");

    private final Random random;

    public MadeUpCode(long seed) {
        random = new Random(seed * 0x9E3779B97F4A7C15L);
    }

    public List<String> functions(int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> "int " + name() + "(int " + name() + ")\n{\n" + statements(8) + "}\n")
                .toList();
    }

    /** Renamed, commented, laid out anew, shuffled, and dealt out over other files. */
    public List<SourceFile> disguised(List<String> functions) {
        List<String> changed = new ArrayList<>();
        for (String function : functions) {
            changed.add(function.replaceAll("\\bname(\\d+)", "x$1_" + random.nextInt(99))
                    .replaceAll("\\)\n\t\t(.*)", ") { /* if (a) { b; } */ $1 }")
                    .replace(" ", random.nextBoolean() ? "\n" : "  ")
                    .replace(";\n", "; // don't \"\n"));
        }
        Collections.shuffle(changed, random);
        int half = changed.size() / 2;
        return List.of(
                file("user/one.c", changed.subList(0, half)),
                file("user/two.h", changed.subList(half, changed.size())));
    }

    public static SourceFile file(String path, List<String> functions) {
        return new SourceFile(path, String.join("\n", functions));
    }

    private String statements(int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> switch (random.nextInt(4)) {
                    case 0 -> "\tif (" + expression() + ")\n\t\treturn " + expression() + ";\n";
                    case 1 -> "\twhile (" + expression() + ")\n\t\t" + name() + "++;\n";
                    case 2 -> "\t" + name() + "(" + expression() + ", " + name() + ");\n";
                    default -> "\t" + name() + " = " + expression() + ";\n";
                })
                .collect(Collectors.joining());
    }

    private String expression() {
        return random.nextInt(5) < 2
                ? name()
                : name() + " " + OPERATORS.get(random.nextInt(OPERATORS.size())) + " " + expression();
    }

    private String name() {
        return "name" + random.nextInt(8);
    }
}
