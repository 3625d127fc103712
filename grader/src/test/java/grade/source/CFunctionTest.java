package grade.source;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CFunctionTest {
    @Test
    void functionsHaveTheirNamesAndCallees() {
        String text = """
                struct point { int x; } origin = {0};
                int declared(void);
                static int
                twice(int (*step)(int), int n)
                {
                    return step(once(n)); // not(this)
                }
                """;

        assertThat(CFunction.in("a.c", text)).singleElement().satisfies(function -> {
            assertThat(function.name()).isEqualTo("twice");
            assertThat(function.line()).isEqualTo(6);
            assertThat(function.callees()).containsExactlyInAnyOrder("step", "once");
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"return 0; work();", "exit(); work();", "for (;;) { work(); break; n++; }"})
    void aJumpBeforeAStatementCutsItOff(String body) {
        assertThat(function(body).cutOffAt()).hasValue(2);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "if (n) return 0; work();",
                "if (n) { return 0; } work();",
                "return 0; bad: work();",
                "exit(); return 0;",
                "switch (n) { case 1: work(); break; default: work(); }",
                "int exit; exit = 1; work();",
                "for (;;) { if (n) { continue; } continue; undo(); }"
            })
    void otherJumpsDoNot(String body) {
        assertThat(function(body).cutOffAt()).isEmpty();
    }

    private static CFunction function(String body) {
        return CFunction.in("a.c", "int f(int n) {\n" + body + "\n}\n").get(0);
    }
}
