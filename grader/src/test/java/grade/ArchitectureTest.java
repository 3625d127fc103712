package grade;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import grade.rubric.HomeworkFolder;
import grade.rubric.Rubric;
import grade.rubric.RubricFile;
import grade.support.Installation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    /** A package may use only those before it. */
    private static final List<String> ORDER = List.of(
            "emulator",
            "support",
            "translation",
            "result",
            "rubric",
            "intake",
            "source",
            "build",
            "guest",
            "diagnosis",
            "probe",
            "homework",
            "score",
            "report",
            "pipeline",
            "authoring",
            "course",
            "handback",
            "similarity",
            "review",
            "shell",
            "watch",
            "benchmark",
            "cli");

    private static final JavaClasses CODE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("grade");

    @Test
    void everyPackageHasItsPlaceInTheOrder() {
        assertThat(CODE.getPackage("grade").getSubpackages())
                .extracting(found -> found.getRelativeName())
                .containsExactlyInAnyOrderElementsOf(ORDER);
    }

    @Test
    void dependenciesGoOneWay() {
        for (int i = 0; i < ORDER.size() - 1; i++) {
            noClasses()
                    .that()
                    .resideInAPackage(within(ORDER.get(i)))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(ORDER.subList(i + 1, ORDER.size()).stream()
                            .map(ArchitectureTest::within)
                            .toArray(String[]::new))
                    .check(CODE);
        }
    }

    @Test
    void noPackagesFormACycle() {
        // The parts of the CPU call each other directly, since an interface between them would cost every instruction.
        slices().matching("grade.(**)")
                .should()
                .beFreeOfCycles()
                .ignoreDependency(
                        resideInAnyPackage(within("emulator.cpu")), resideInAnyPackage(within("emulator.cpu")))
                .check(CODE);
    }

    @Test
    void onlyThePipelineNamesTheHomework() {
        usedOnlyBy("homework", "pipeline");
    }

    @Test
    void aPlugInIsReachedOnlyThroughTheServiceLoader() {
        assertThat(CODE.getPackage("grade.homework").getSubpackages())
                .isNotEmpty()
                .allSatisfy(plugIn -> {
                    String name = "homework." + plugIn.getRelativeName();
                    usedOnlyBy(name, name);
                });
    }

    @Test
    void noTextInTheCoreNamesAHomeworkOrItsCallsOrPrograms() throws IOException {
        Installation installation = Installation.current();
        List<String> names = new ArrayList<>();
        for (HomeworkFolder homework : HomeworkFolder.bundled(installation)) {
            Rubric rubric = RubricFile.load(homework).rubric();
            names.add(homework.name());
            rubric.calls().forEach(call -> names.add(call.name()));
            rubric.programs().forEach(program -> names.add(program.name()));
        }
        names.remove(HomeworkFolder.DEFAULT);
        Pattern inString = Pattern.compile("\"[^\"]*\\b(" + String.join("|", names) + ")\\b");
        Path sources = installation.home().resolve("grader/src/main/java/grade");
        Path plugIns = sources.resolve("homework");
        List<String> inCore = new ArrayList<>();
        List<String> inPlugIns = new ArrayList<>();
        try (Stream<Path> files = Files.walk(sources)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                List<String> found =
                        file.startsWith(plugIns) && !file.getParent().equals(plugIns) ? inPlugIns : inCore;
                Files.readAllLines(file).stream()
                        .filter(inString.asPredicate())
                        .forEach(line -> found.add(file.getFileName() + ": " + line.strip()));
            }
        }
        assertThat(inPlugIns).isNotEmpty();
        assertThat(inCore).isEmpty();
    }

    @Test
    void onlyTheAdapterTouchesTheEmulator() {
        usedOnlyBy("emulator", "guest.embedded");
    }

    @Test
    void reportsAreDrawnFromResultsAlone() {
        classes()
                .that()
                .resideInAPackage(within("report"))
                .should()
                .onlyDependOnClassesThat(
                        resideInAnyPackage(within("report"), within("result"), within("support"), within("translation"))
                                .or(resideOutsideOfPackage("grade..")))
                .check(CODE);
    }

    private static void usedOnlyBy(String used, String user) {
        classes()
                .that()
                .resideInAPackage(within(used))
                .should()
                .onlyHaveDependentClassesThat()
                .resideInAnyPackage(within(used), within(user))
                .check(CODE);
    }

    private static String within(String name) {
        return "grade." + name + "..";
    }
}
