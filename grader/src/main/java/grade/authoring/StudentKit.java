package grade.authoring;

import grade.rubric.HomeworkFolder;
import grade.rubric.KitManifest;
import grade.rubric.Probe;
import grade.rubric.Rubric;
import grade.rubric.RubricFile;
import grade.support.GraderException;
import grade.support.InputException;
import grade.support.Installation;
import grade.support.Internal;
import grade.support.YamlFile;
import grade.translation.Catalogue;
import grade.translation.Translator;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Writes an installation that grades one homework and holds only what students may have. Every file in it is named here or
 * needed by a probe that is not hidden; nothing is copied wholesale and then pruned.
 */
@Internal
public final class StudentKit {
    private static final List<String> LAUNCHER = List.of("grade", "packaging/setup.sh", "packaging/apparmor-profile");
    private static final Pattern INCLUDE = Pattern.compile("(?m)^\\s*#\\s*include\\s*[\"<]([^\">\\n]+)[\">]");

    private StudentKit() {}

    /** {@code jar} is the grader's own code. */
    public static void write(Path target, HomeworkFolder homework, Installation installation, Path jar) {
        if (KitManifest.of(installation).isPresent()) {
            throw new InputException("this is a students' kit already; copy its folder");
        }
        RubricFile whole = RubricFile.load(homework);
        Rubric shown = whole.rubric().forStudents();
        if (shown.max() == 0) {
            throw new InputException("every probe with points is hidden, so a kit would have nothing to grade");
        }
        if (!Files.isRegularFile(jar)) {
            throw new GraderException("a kit needs the grader as one jar; run this through the script 'grade'");
        }
        NewFolder.write(target, kit -> {
            for (String file : LAUNCHER) {
                kit.copy(installation.home().resolve(file), file);
            }
            kit.copy(jar, "lib/grade.jar");
            kit.copy(installation.home().resolve("docs/students.md"), "README.md");
            kit.copy(installation.probeRuntime(), HomeworkFolder.PROBES + "/runtime");
            for (Probe probe : shown.probes()) {
                if (probe.program() != null) {
                    copyWithHeaders(probe.program() + ".c", whole.probeFolders(), installation, kit);
                }
            }
            copyTranslations(homework, shown, kit);
            // Written anew, since the teacher's comments may hold answers too.
            kit.put(HomeworkFolder.RUBRIC, YamlFile.text(shown));
            kit.put(
                    KitManifest.FILE,
                    YamlFile.text(new KitManifest(
                            homework.name(), whole.digest(), whole.rubric().max() - shown.max())));
        });
    }

    /** Only those of words that the kit has, since the others would give away the hidden probes. */
    private static void copyTranslations(HomeworkFolder homework, Rubric shown, NewFolder kit) throws IOException {
        Path folder = homework.folder().resolve(Translator.FOLDER);
        if (!Files.isDirectory(folder)) {
            return;
        }
        StringBuilder words = new StringBuilder(shown.title());
        shown.items().forEach(item -> words.append('\n').append(item.title()));
        shown.probes().forEach(probe -> words.append('\n').append(probe));
        try (Stream<Path> probes = Files.walk(kit.path().resolve(HomeworkFolder.PROBES));
                Stream<Path> files = Files.list(folder)) {
            for (Path probe : probes.filter(Files::isRegularFile).toList()) {
                words.append(new String(Files.readAllBytes(probe), StandardCharsets.UTF_8));
            }
            for (Path file :
                    files.filter(each -> each.toString().endsWith(".txt")).toList()) {
                kit.put(Translator.FOLDER + "/" + file.getFileName(), Catalogue.entriesFor(words.toString(), file));
            }
        }
    }

    private static void copyWithHeaders(String name, List<Path> folders, Installation installation, NewFolder kit)
            throws IOException {
        Path inKit = Path.of(HomeworkFolder.PROBES, name).normalize();
        Path source = folders.stream()
                .map(folder -> folder.resolve(name))
                .filter(Files::isRegularFile)
                .findFirst()
                .orElse(null);
        if (source == null
                || source.normalize().startsWith(installation.probeRuntime().normalize())
                || Files.exists(kit.path().resolve(inKit))) {
            return;
        }
        if (!inKit.startsWith(HomeworkFolder.PROBES)) {
            throw new InputException(
                    "a probe uses " + source + ", which lies outside its folder and cannot go into a kit");
        }
        kit.copy(source, inKit.toString());
        Matcher include = INCLUDE.matcher(Files.readString(source, StandardCharsets.ISO_8859_1));
        while (include.find()) {
            copyWithHeaders(Path.of(name).resolveSibling(include.group(1)).toString(), folders, installation, kit);
            copyWithHeaders(include.group(1), folders, installation, kit);
        }
    }
}
