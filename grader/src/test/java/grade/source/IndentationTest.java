package grade.source;

import static org.assertj.core.api.Assertions.assertThat;

import grade.result.GateResult;
import grade.result.GateResult.Status;
import grade.source.Programs.Braces;
import grade.support.Installation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IndentationTest {
    private static final String MUCH_TIDY_CODE = Programs.write(1, 100, Braces.SAME_LINE, "\t"::repeat);

    @TempDir
    Path tree;

    @TempDir
    Path starter;

    private static String flat(int functions, int statements) {
        return ("void own(void)\n{\n" + "step();\n".repeat(statements) + "}\n").repeat(functions);
    }

    private GateResult judge(String code) throws IOException {
        Files.writeString(tree.resolve("work.c"), code);
        return Indentation.judge(tree, null);
    }

    private Status statusWithStarter(String given, String code) throws IOException {
        Files.writeString(starter.resolve("work.c"), given);
        Files.writeString(tree.resolve("work.c"), code);
        return Indentation.judge(tree, starter).status();
    }

    @Test
    void theReferencePasses() {
        assertThat(Indentation.judge(Installation.current().reference(), null).status())
                .isEqualTo(Status.PASSED);
    }

    @Test
    void flatFunctionsDoNotHideInTidyCode() throws IOException {
        GateResult gate = judge(flat(3, 10) + MUCH_TIDY_CODE);

        assertThat(gate.id()).isEqualTo("indentation");
        assertThat(gate.status()).isEqualTo(Status.FAILED);
        assertThat(gate.evidence()).contains("work.c: 10 of 10", "     2 | {\n>    3 | step();");
    }

    @Test
    void aSlipPassesAndADoubtGoesToReview() throws IOException {
        assertThat(judge(flat(1, 7)).status()).isEqualTo(Status.PASSED);
        assertThat(judge(flat(1, 8)).status()).isEqualTo(Status.REVIEW);
        assertThat(judge(flat(2, 14)).status()).isEqualTo(Status.REVIEW);
        assertThat(judge(flat(1, 40)).status()).isEqualTo(Status.REVIEW);
    }

    @Test
    void bodiesAtTheLeftEdgeAreOnlyADoubtIfTheirNestingShows() throws IOException {
        String function = "void own(void)\n{\n" + "step();\n".repeat(10) + "if (more) {\n\tstep();\n}\n}\n";

        assertThat(judge(function.repeat(4)).status()).isEqualTo(Status.REVIEW);
    }

    @Test
    void randomMarginsFail() throws IOException {
        Random random = new Random(1);
        assertThat(judge(Programs.write(1, 5, Braces.ALLMAN, depth -> " ".repeat(random.nextInt(12))))
                        .status())
                .isEqualTo(Status.FAILED);
    }

    @Test
    void nestingThatIsNeverShownFails() throws IOException {
        assertThat(judge(Programs.write(1, 5, Braces.SAME_LINE, depth -> depth == 0 ? "" : "\t"))
                        .status())
                .isEqualTo(Status.FAILED);
    }

    @Test
    void aProgramOnOneLineIsNotTidy() throws IOException {
        assertThat(judge(flat(1, 40).replace('\n', ' ')).status()).isEqualTo(Status.REVIEW);
    }

    @Test
    void withAStarterOnlyOwnLinesCount() throws IOException {
        assertThat(statusWithStarter(flat(4, 10), flat(4, 10))).isEqualTo(Status.PASSED);
        assertThat(statusWithStarter(flat(4, 10), flat(4, 10) + "void tidy(void)\n{\n\tgo();\n}\n"))
                .isEqualTo(Status.PASSED);
        assertThat(statusWithStarter(MUCH_TIDY_CODE, MUCH_TIDY_CODE + flat(4, 10)))
                .isEqualTo(Status.FAILED);
        assertThat(statusWithStarter("", MUCH_TIDY_CODE + flat(4, 10))).isEqualTo(Status.REVIEW);
    }

    @Test
    void nothingToJudgeIsNotChecked() {
        assertThat(Indentation.judge(tree, null).status()).isEqualTo(Status.NOT_CHECKED);
    }

    @Test
    void evidenceCannotActOnATerminal() throws IOException {
        assertThat(judge(flat(3, 10).replace(";", "; // \033[2J" + "x".repeat(5000)))
                        .evidence())
                .contains("\\x1b")
                .doesNotContain("\033")
                .hasSizeLessThan(5000);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "int f(a)\nint a;\n{\n  return a;\n}\n",
                "void f() {\n  for (;;)\n  for (;;) {\n    g();\n  }\n}\n",
                "void f() {\n  if (a)\n    g();\n  else\n  if (b)\n    h();\n}\n",
                "void f()\n{   g();\n    if (a)\n    {   h();\n        i();\n    }\n}\n",
                "void f() {\n  switch (a) {\n  case 1: {\n    g();\n  } break;\n  case 2:\n  {\n    h();\n  }\n  break;\n  }\n}\n",
                "void f() {\n#ifdef A\n  if (a) {\n#else\n  if (b) {\n#endif\n    g();\n  }\n}\n",
                "void f() {\n  if (a &&\n      b) {\n    g();\n  }\nout: h();\n/* late */ i();\n}\n",
                "void f() {\n  p = (struct p) {\n1, 2 };\n  while (g())\n  ;\n}\n",
                "   void f() {\n  g();\n}\n"
            })
    void lessCommonLayoutsHaveNoFault(String code) {
        assertThat(IndentationScore.of("work.c", code, line -> true))
                .singleElement()
                .satisfies(function -> {
                    assertThat(function.judged()).isPositive();
                    assertThat(function.faults()).isEmpty();
                });
    }

    @Test
    void endlessNestingIsLeftUnjudged() throws IOException {
        assertThat(judge("void f() " + "{ if (x) ".repeat(50_000)).status()).isEqualTo(Status.NOT_CHECKED);
    }
}
