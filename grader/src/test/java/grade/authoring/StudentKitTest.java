package grade.authoring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import grade.rubric.HomeworkFolder;
import grade.rubric.KitManifest;
import grade.rubric.Rubric;
import grade.rubric.RubricFile;
import grade.support.AtomicFiles;
import grade.support.InputException;
import grade.support.Installation;
import grade.support.TextFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StudentKitTest {
    private static final Installation HOME = Installation.current();
    private static final String RUBRIC = """
            # SECRET in a comment
            title: Mine
            gates: {deadline: {zone: UTC, dates: [{groups: [0201], until: 2030-01-01 00:00:00}], late: [{hours: 1, percent: 5}]}}
            items:
              - id: one
                title: One
                probes:
                  - {id: shown, points: 1, asks: a, hint: h, program: shown}
                  - {id: kept, points: 2, asks: SECRET, hint: h, program: kept, hidden: true, requires: shown}
              - id: two
                title: SECRET
                probes:
                  - {id: typed, points: 4, asks: a, hint: h, console: [{run: SECRET}], hidden: true}
            defence:
              failed_score: -1
              questions: [{text: SECRET, answer: SECRET, failed: kept}]
            """;

    @TempDir
    Path folder;

    private HomeworkFolder homework(String rubric) {
        Path mine = folder.resolve("mine");
        Map.of(
                        "rubric.yaml",
                        rubric,
                        "translations/sr.txt",
                        "# SECRET\nen: One\nsr: Jedan\nen: SECRET\nsr: SECRET",
                        "reference.patch",
                        "SECRET",
                        "fixtures/flawed/one.patch",
                        "SECRET",
                        "probes/shown.c",
                        "#include \"sub/common.h\"\n#include \"probe.h\"",
                        "probes/sub/common.h",
                        "#include \"deeper.h\"",
                        "probes/sub/deeper.h",
                        "",
                        "probes/kept.c",
                        "#include \"kept.h\" // SECRET",
                        "probes/kept.h",
                        "SECRET")
                .forEach((name, text) -> AtomicFiles.write(mine.resolve(name), text));
        return HomeworkFolder.chosen(mine, null, HOME);
    }

    private Installation kitOf(HomeworkFolder homework) throws IOException {
        Path kit = folder.resolve("kit-" + homework.name());
        StudentKit.write(kit, homework, HOME, Files.writeString(folder.resolve("grade.jar"), ""));
        return new Installation(kit, HOME.cache());
    }

    private static String allText(Installation kit) throws IOException {
        try (Stream<Path> files = Files.walk(kit.home())) {
            return files.filter(Files::isRegularFile)
                    .map(file -> kit.home().relativize(file) + "\n" + TextFiles.read(file))
                    .collect(Collectors.joining("\n"));
        }
    }

    @Test
    void holdsTheShownProbesWithTheirHeadersAndNothingSecret() throws IOException {
        HomeworkFolder homework = homework(RUBRIC);
        Installation kit = kitOf(homework);

        assertThat(allText(kit)).doesNotContain("SECRET").contains("probes/sub/deeper.h");
        assertThat(KitManifest.of(kit))
                .contains(new KitManifest("mine", RubricFile.load(homework).digest(), 6));
        HomeworkFolder inKit = HomeworkFolder.chosen(Path.of("mine"), null, kit);
        assertThat(inKit.reference()).isNull();
        assertThat(RubricFile.load(inKit).rubric())
                .isEqualTo(RubricFile.load(homework).rubric().forStudents());
    }

    @Test
    void noBundledKitHoldsAnAnswer() throws IOException {
        for (HomeworkFolder homework : HomeworkFolder.bundled(HOME)) {
            Rubric rubric = RubricFile.load(homework).rubric();
            Installation kit = kitOf(homework);

            assertThat(RubricFile.load(kit.rubric(), kit).rubric()).isEqualTo(rubric.forStudents());
            assertThat(allText(kit)).doesNotContain("diff --git", "answer:", "kernel/process.c\n");
        }
    }

    @Test
    void aShownProbeCannotRequireAHiddenOne() {
        HomeworkFolder homework = homework(RUBRIC.replace("SECRET}], hidden: true", "ls}], requires: kept"));

        assertThatThrownBy(() -> RubricFile.load(homework))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("rubric.yaml:13: 'kept' is hidden");
    }
}
