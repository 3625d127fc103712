package grade.source;

import static org.assertj.core.api.Assertions.assertThat;

import grade.source.Programs.Braces;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;

class SourcePropertiesTest {
    @Property(seed = "1", tries = 200)
    void noConsistentStyleHasAFault(@ForAll long seed, @ForAll Braces braces, @ForAll @IntRange(max = 5) int style) {
        Random random = new Random(seed);
        List<IntFunction<String>> margins = List.of(
                "\t"::repeat,
                " "::repeat,
                "    "::repeat,
                depth -> "\t".repeat(depth / 2) + "    ".repeat(depth % 2),
                depth -> (random.nextBoolean() ? "\t" : "    ").repeat(depth),
                depth -> (random.nextBoolean() ? "\t" : "  ").repeat(depth));

        assertThat(IndentationScore.of("a.c", Programs.write(seed, 3, braces, margins.get(style)), line -> true))
                .hasSize(3)
                .allSatisfy(function -> {
                    assertThat(function.judged()).isGreaterThanOrEqualTo(12);
                    assertThat(function.faults()).isEmpty();
                });
    }

    @Property(seed = "2", tries = 50)
    void everyStatementOfFlatCodeIsAFault(@ForAll long seed, @ForAll Braces braces) {
        assertThat(IndentationScore.of("a.c", Programs.write(seed, 2, braces, depth -> ""), line -> true))
                .hasSize(2)
                .allSatisfy(function -> assertThat(function.faults()).hasSize(function.judged()));
    }

    @Property(seed = "11", tries = 1500)
    void functionsOfAnyTextLieWithinIt(@ForAll("scraps") String text) {
        int lines = text.split("\n", -1).length;

        assertThat(CFunction.in("a.c", text)).allSatisfy(function -> {
            assertThat(function.line()).isBetween(1, lines);
            assertThat(function.cutOffAt().orElse(1)).isBetween(1, lines);
        });
    }

    @Property(seed = "3", tries = 1500)
    void anyTextIsJudgedOnItsOwnLines(@ForAll("scraps") String text) {
        assertThat(IndentationScore.of("a.c", text, line -> true)).allSatisfy(function -> {
            assertThat(function.faults()).hasSizeLessThanOrEqualTo(function.judged());
            assertThat(function.faults())
                    .allMatch(line -> line < function.lines().size());
            assertThat(function.faults().isEmpty() || function.excerpt().contains(">"))
                    .isTrue();
        });
    }

    @Provide
    Arbitrary<String> scraps() {
        return Arbitraries.of(
                        "{",
                        "}",
                        "}",
                        "(",
                        ")",
                        ";",
                        "x;",
                        ":",
                        "=",
                        "\n",
                        "\n",
                        "\t",
                        "\\",
                        "\"",
                        "'",
                        "/*",
                        "*/",
                        "//",
                        "#",
                        "#if 0\n",
                        "#else\n",
                        "#endif\n",
                        "if ",
                        "else ",
                        "do ",
                        "for ",
                        "switch ",
                        "case ",
                        "f(){\n",
                        "\0",
                        "č")
                .list()
                .ofMaxSize(40)
                .map(parts -> "f(){\n" + String.join("", parts));
    }
}
