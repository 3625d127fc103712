package grade.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import grade.build.Builder;
import grade.build.MadeUpToolchain;
import grade.build.TrustedBase;
import grade.result.Note;
import grade.result.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Changes to the reference that must not cost a student the points, graded from end to end. */
class BuildGatesTest {
    /** Enough to show that the system boots and works. */
    private static final List<String> ONE_PROBE = List.of(Trees.LOOKUP);

    /** Makes errors of what C23 forbids, as gcc 15 does, unless it is asked for an older C. */
    private static final String C23_COMPILER = """
            case " $* " in
              *' -std=gnu17 '* | *' tools/mkfs.c '* | *.S' '*) exec /usr/bin/gcc "$@" ;;
            esac
            exec /usr/bin/gcc "$@" -Dtrue=1 -Dfalse=0 -Dbool=_Bool -DC23\
            """;

    @TempDir
    Path folder;

    private Path tree;

    @BeforeEach
    void copyTheReference() throws IOException {
        tree = Trees.copyOfReference(folder.resolve("homework"));
    }

    @Test
    void aProgramThatDoesNotCompileLeavesTheOtherPointsToAWaiver() throws IOException {
        edit("user/coMMa.c", "int main(void)", "int main(void");

        Result result = grade(null, null, List.of());

        assertThat(result).extracting(Result::score, Result::earned).containsExactly(0.0, 18.0);
        assertThat(reviewOf(result, "compiles"))
                .contains("user/coMMa.c", "without user/_coMMa")
                .hasLineCount(1);
    }

    @Test
    void aTreeWithoutAMakefileEarnsItsPointsWithTheStarters() throws IOException {
        Path starter = Trees.copyOfReference(folder.resolve("starter"));
        Files.delete(starter.resolve("user/dalle.c"));
        Files.writeString(
                starter.resolve("Makefile"),
                Files.readString(tree.resolve("Makefile")).replace("user/_dalle", ""));
        Files.delete(tree.resolve("Makefile"));

        Result result = grade(starter, null, List.of());

        assertThat(result).extracting(Result::score, Result::earned).containsExactly(0.0, 25.0);
        assertThat(reviewOf(result, "compiles")).contains("no Makefile", "adding user/_dalle");
    }

    @Test
    void aReadmeThatOnlyTheRecipeNamesIsSupplied() throws IOException {
        Files.move(tree.resolve("README"), tree.resolve("README.md"), StandardCopyOption.REPLACE_EXISTING);
        edit("Makefile", "fs.img: tools/mkfs README", "fs.img: tools/mkfs README.md");

        assertFullMarks(grade(null, null, List.of()), "readme");
    }

    @Test
    void assemblyWithALowerCaseEndingIsFound() throws IOException {
        Files.move(tree.resolve("user/usys.S"), tree.resolve("user/usys.s"));

        assertFullMarks(grade(null, null, ONE_PROBE), "include_case");
    }

    @Test
    void indentationCountsOnlyInFilesThatTheBuildUses() throws IOException {
        String flat = Files.readString(tree.resolve("user/liSa.c")).replaceAll("(?m)^ +", "");
        Files.writeString(tree.resolve("user/liSa copy.c"), flat);
        assertFullMarks(grade(null, null, ONE_PROBE));

        Files.writeString(tree.resolve("user/liSa.c"), flat);
        edit("Makefile", "-Wall -Werror -march", "-march");
        Result result = grade(null, null, ONE_PROBE);
        assertThat(result.score()).isZero();
        assertThat(reviewOf(result, "indentation"))
                .contains("not tidily indented")
                .hasLineCount(1);
    }

    @Test
    void boolWithoutItsHeaderIsReadAsC23() throws IOException {
        Files.writeString(tree.resolve("user/rm.c"), "bool done = true;\nint main(void) { return done; }\n");

        assertFullMarks(grade(null, null, ONE_PROBE), "dialect");
    }

    @Test
    void whatC23ForbidsIsReadAsOlderC() throws IOException {
        Files.writeString(tree.resolve("user/rm.c"), "int true = 1;\nint main(void) { return true; }\n");
        Files.writeString(tree.resolve("user/mkdir.c"), """
                #ifdef C23
                int f(void);
                #else
                int f();
                #endif
                int main(void) { return f(1); }
                int f(int c) { return c; }
                """);

        Result result = grade(null, MadeUpToolchain.writeTo(folder, "", C23_COMPILER), ONE_PROBE);

        assertFullMarks(result, "dialect");
        assertThat(result.repairs().get(0).details())
                .contains("user/rm.c: gcc -std=gnu17", "user/mkdir.c: gcc -std=gnu17");
    }

    @Test
    void anAssemblerThatAlwaysAddsNotesBuildsTheReferenceAndTheProbes() throws IOException {
        Path tools = MadeUpToolchain.writeTo(folder, "", "exec /usr/bin/gcc \"$@\" -Wa,-mx86-used-note=yes");

        Result result = grade(null, tools, ONE_PROBE);

        assertFullMarks(result);
        assertThat(result.origin().toolchain()).matches("gcc [\\d.]+, as [\\d.]+, ld [\\d.]+");
        assertThat(result.origin().options()).contains("--toolchain=made up");
    }

    @Test
    void storedResultsAreOutOfDateOnceTheCompilerOrLinkerChanges() throws IOException {
        Path tools = MadeUpToolchain.writeTo(folder, "", "exec /usr/bin/gcc \"$@\"");
        String first = fingerprint(tools);
        Files.setLastModifiedTime(tools.resolve("bin/gcc"), FileTime.fromMillis(0));
        assertThat(fingerprint(tools)).isEqualTo(first);

        Files.writeString(tools.resolve("bin/gcc"), "# another build\n", StandardOpenOption.APPEND);
        String second = fingerprint(tools);
        Files.writeString(tools.resolve("bin/ld"), "# another build\n", StandardOpenOption.APPEND);
        assertThat(List.of(first, second, fingerprint(tools))).doesNotHaveDuplicates();
    }

    private static String fingerprint(Path tools) {
        try (Pipeline pipeline = Pipeline.open(settings(null, tools, List.of()), 1)) {
            return pipeline.fingerprint();
        }
    }

    private void edit(String path, String old, String replacement) throws IOException {
        Path file = tree.resolve(path);
        assertThat(file).content().contains(old);
        Files.writeString(file, Files.readString(file).replace(old, replacement));
    }

    private Result grade(Path starter, Path tools, List<String> only) {
        try (Pipeline pipeline = Pipeline.open(
                settings(starter, tools, only), 1, tools == null ? TrustedBase::ofReference : Builder::new)) {
            Result result = pipeline.grade(tree.toString(), "homework", stage -> {});
            assertThat(result.error()).isNull();
            return result;
        }
    }

    private static Settings settings(Path starter, Path tools, List<String> only) {
        String given = starter == null ? null : starter.toString();
        return new Settings(null, Settings.EmulatorKind.EMBEDDED, given, true, false, null, Map.of(), only, tools, "");
    }

    private static String reviewOf(Result result, String id) {
        return result.review().stream()
                .filter(note -> note.id().equals(id))
                .findFirst()
                .orElseThrow()
                .text();
    }

    private static void assertFullMarks(Result result, String... repairs) {
        assertThat(result.score()).as(result.gates().toString()).isPositive().isEqualTo(result.max());
        assertThat(result.repairs()).extracting(Note::id).containsExactly(repairs);
        assertThat(result.review()).isEmpty();
    }
}
