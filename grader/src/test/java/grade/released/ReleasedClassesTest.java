package grade.released;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import grade.emulator.Pc;
import grade.support.Installation;
import grade.support.Internal;
import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.config.Options;
import japicmp.model.AccessModifier;
import japicmp.model.JApiChangeStatus;
import japicmp.model.JApiClass;
import japicmp.output.OutputFilter;
import japicmp.output.stdout.StdoutOutputGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A program that was written against the release still compiles and links. Types marked {@code Internal} came after it, so
 * they are not compared, and the mark cannot excuse a released one.
 */
class ReleasedClassesTest {
    @TempDir
    Path folder;

    @Test
    void noPublicClassHasChangedIncompatibly() throws IOException, URISyntaxException {
        Path classes = Files.createDirectory(folder.resolve("classes"));
        run(
                "javac",
                Stream.concat(
                        Stream.of(
                                "-proc:none",
                                "-nowarn",
                                "-encoding",
                                "UTF-8",
                                "-cp",
                                System.getProperty("java.class.path"),
                                "-d",
                                classes.toString()),
                        Release.extract("(grader|emulator)/src/main/java/.*\\.java", folder).stream()
                                .map(Path::toString)));
        JarArchiveComparatorOptions compared = new JarArchiveComparatorOptions();
        compared.setAccessModifier(AccessModifier.PROTECTED);
        compared.getClassPathEntries()
                .addAll(List.of(System.getProperty("java.class.path").split(":")));

        List<JApiClass> all = new JarArchiveComparator(compared)
                .compare(
                        List.of(archive("released", classes)),
                        List.of(archive("grader", codeOf(Installation.class)), archive("emulator", codeOf(Pc.class))));

        assertThat(all)
                .filteredOn(type -> type.getChangeStatus() != JApiChangeStatus.NEW)
                .hasSizeGreaterThanOrEqualTo(130);
        Options shown = Options.newDefault();
        shown.setAccessModifier(AccessModifier.PROTECTED);
        shown.setOutputOnlyModifications(true);
        new OutputFilter(shown).filter(all);
        List<JApiClass> broken = all.stream()
                .filter(type -> type.getChangeStatus() != JApiChangeStatus.NEW
                        && !(type.isBinaryCompatible() && type.isSourceCompatible()))
                .collect(Collectors.toCollection(ArrayList::new));
        assertThat(broken)
                .withFailMessage(() -> new StdoutOutputGenerator(shown, broken).generate())
                .isEmpty();
    }

    @Test
    void everyPublicClassThatCameLaterIsMarkedInternal() throws IOException {
        List<String> released = new ArrayList<>();
        for (Path file : Release.extract("(grader|emulator)/src/main/java/.*\\.java", folder)) {
            if (Files.readString(file).contains("\npublic ")) {
                released.add(file.toString().replaceAll(".*/java/|\\.java$", "").replace('/', '.'));
            }
        }

        assertThat(new ClassFileImporter()
                        .withImportOption(new ImportOption.DoNotIncludeTests())
                        .importPackages("grade"))
                .filteredOn(type -> type.isTopLevelClass()
                        && !type.isAnnotation()
                        && type.getModifiers().contains(JavaModifier.PUBLIC))
                .filteredOn(type -> !type.isAnnotatedWith(Internal.class)
                        && !type.isAnnotatedWith(grade.emulator.api.Internal.class))
                .extracting(JavaClass::getName)
                .containsExactlyInAnyOrderElementsOf(released);
    }

    private static Path codeOf(Class<?> type) throws URISyntaxException {
        return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    }

    private JApiCmpArchive archive(String name, Path code) {
        Path jar = Files.isDirectory(code) ? folder.resolve(name + ".jar") : code;
        if (Files.isDirectory(code)) {
            run("jar", Stream.of("-c0f", jar.toString(), "-C", code.toString(), "."));
        }
        return new JApiCmpArchive(jar.toFile(), name);
    }

    private static void run(String tool, Stream<String> arguments) {
        StringWriter log = new StringWriter();
        PrintWriter out = new PrintWriter(log, true);
        assertThat(ToolProvider.findFirst(tool).orElseThrow().run(out, out, arguments.toArray(String[]::new)))
                .as("%s", log)
                .isZero();
    }
}
