package grade.cli;

import static org.assertj.core.api.Assertions.assertThat;

import grade.pipeline.Trees;
import grade.pipeline.Version;
import grade.result.ResultJson;
import grade.support.Installation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The real scripts and the real jar. */
class LauncherTest {
    private static final Path HOME = Installation.current().home();
    private static final Path GRADE = HOME.resolve("grade");

    private static Call twoAtOnce;

    @TempDir
    Path folder;

    @BeforeAll
    static void startTwoAtOnce(@TempDir Path folder) throws IOException {
        twoAtOnce = Call.bash(folder, Map.of(), "\"$1\" --version & \"$1\" --version; wait $!", GRADE);
    }

    @Test
    void twoFirstRunsBuildOneJarAndLaterRunsNone() throws IOException {
        assertThat(twoAtOnce.expect(0).out()).isEqualTo(("grade " + Version.number() + "\n").repeat(2));
        assertThat(twoAtOnce.err().lines().filter(line -> line.contains("building")))
                .hasSizeLessThan(2);
        assertThat(Call.bash(folder, Map.of(), "\"$1\" --version", GRADE)
                        .expect(0)
                        .err())
                .isEmpty();
    }

    @Test
    void aReadOnlyReleaseGradesForAnOrdinaryUserInTheCLocale() throws IOException {
        Trees.zip(Trees.REFERENCE, folder.resolve("os_2022_d3_đorđe_čačić_rn0101.zip"));
        String script = """
                "$1/packaging/release" dist
                dpkg-deb --field dist/*.deb Depends
                tar -tzf dist/grade-kit-default-*.tar.gz | grep lib/grade.jar
                mkdir 'my tools' package user
                tar -xzf dist/grade-[0-9]*.tar.gz -C 'my tools'
                dpkg-deb --extract dist/*.deb package
                diff -r --exclude=completion.bash 'my tools'/grade-* package/usr/share/grade
                test -s package/usr/share/bash-completion/completions/grade
                package/usr/bin/grade --version
                ln -s "$PWD/my tools"/grade-*/grade linked
                chmod -R a+rX . && chmod -R a-w 'my tools' && trap 'chmod -R u+w "$OLDPWD"' EXIT
                if ((EUID == 0)); then
                  chown nobody user
                  as=(setpriv --reuid=nobody --regid=nogroup --clear-groups)
                fi
                cd user
                "${as[@]}" env -i PATH="$PATH" HOME="$PWD" LC_ALL=C ../linked ../os_*.zip --only "$2"
                """;

        Call call = Call.bash(folder, Map.of(), script, HOME, Trees.LOOKUP).expect(0);

        assertThat(call.out()).contains("bubblewrap", "grade " + Version.number());
        assertThat(ResultJson.read(folder.resolve("user/reports/rn0101/only/result.json")))
                .satisfies(result -> assertThat(result.origin().name()).contains("đorđe"))
                .satisfies(result -> assertThat(result.score()).isPositive().isEqualTo(result.max()));
    }

    @Test
    void theWarmUpLeavesNoMethodWaitingForTheCompiler() throws IOException {
        String script = """
                "$1/packaging/release" dist >&2
                tar -xzf dist/grade-[0-9]*.tar.gz
                export XDG_CACHE_HOME=$PWD/cache JAVA_TOOL_OPTIONS='-XX:+UnlockDiagnosticVMOptions -XX:+LogCompilation'
                grade-*/grade batch absent || test -s cache/grade/java/*.jsa
                grep -h '<task_queued.*grade.emulator.cpu.mmu.Mmu ' hotspot*.log
                """;

        Call call = Call.bash(folder, Map.of(), script, HOME).expect(0);

        assertThat(call.out().lines()).isNotEmpty().allMatch(task -> task.contains("blocking='1'"));
    }

    @Test
    void theShellTakesKeysFromATerminalAndRestoresIt() throws IOException {
        Files.writeString(folder.resolve("session"), "stty -g; \"$GRADE\" shell \"$TREE\"; echo status $?; stty -g\n");
        String script = """
                await() { for _ in {1..3000}; do grep -qs "$1" screen && return; sleep 0.1; done; }
                { await '^\\$ '; printf 'echo typex\\177d\\r'; await '^typed'; printf '\\003'; await status; } |
                  script --quiet --command 'bash session' /dev/null >screen
                tr -d '\\r' <screen
                """;

        String screen = Call.bash(folder, Map.of("GRADE", GRADE.toString(), "TREE", Trees.REFERENCE.toString()), script)
                .expect(0)
                .out();

        String settings = screen.lines().findFirst().orElseThrow();
        assertThat(screen).containsOnlyOnce("echo type").contains("\ntyped\n").endsWith("status 0\n" + settings + "\n");
    }

    @Test
    void theBenchmarkTimesWholeRunsAgainstMake() throws IOException {
        Call call = Call.grade("benchmark", Trees.imageless(folder), "--runs=1", "--batch=2")
                .expect(0);

        assertThat(call.out())
                .containsPattern("one grade, new JVM +[\\d.]+ s +[\\d.]+ x make")
                .containsPattern("each +[\\d.]+ s +[\\d.]+ x make")
                .containsPattern("[1-9]\\d+ MB in the JVM")
                .contains("0 (2 times)", "again, unchanged");
    }

    @Test
    void theBenchmarkTimesEachSubmissionOfAFolder() throws IOException {
        Path uploads = Files.createDirectory(folder.resolve("uploads"));
        Path tree = Trees.imageless(folder);
        Trees.zip(tree, uploads.resolve("first.zip"));
        Trees.zip(tree, uploads.resolve("second.zip"));
        Trees.zip(Trees.unbuildable(folder), uploads.resolve("third.zip"));

        Call call = Call.grade("benchmark", uploads, "--runs=1").expect(0);

        assertThat(call.out())
                .containsPattern("second.zip +[\\d.]+ s +[\\d.]+ x make")
                .containsPattern("median +[\\d.]+ x make")
                .containsPattern("worst +[\\d.]+ x make, (first|second).zip")
                .contains("third.zip is left out: a plain make fails", "A batch of 2 ");
    }
}
