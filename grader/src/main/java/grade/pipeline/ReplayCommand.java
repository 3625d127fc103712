package grade.pipeline;

import grade.intake.Intake;
import grade.support.TerminalText;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The command that grades a submission again. It names files without their folders, which differ between hosts. */
final class ReplayCommand {
    private ReplayCommand() {}

    static String command(String name, Settings settings) {
        // A student chose the name, so it must not read as an option.
        String submission = name.startsWith("-") ? "./" + name : name;
        return Stream.concat(Stream.of("grade", submission), settings.arguments(Path::getFileName).stream())
                .map(TerminalText::shellWord)
                .collect(Collectors.joining(" "));
    }

    /** What repeats a whole grade, besides the emulator and the seed, which a result records as they turned out. */
    static List<String> options(Settings settings) {
        Path rubric = settings.rubric();
        String starter = settings.starter();
        List<String> words = new ArrayList<>();
        Path homework = settings.homework();
        if (homework != null) {
            words.add("--homework=" + homework.getFileName());
        }
        if (rubric != null) {
            words.add("--rubric=" + rubric.getFileName());
        }
        if (starter != null) {
            words.add("--starter=" + Intake.nameOf(starter));
        }
        Path toolchain = settings.toolchain();
        if (toolchain != null) {
            words.add("--toolchain=" + toolchain.getFileName());
        }
        words.addAll(settings.pathArguments());
        words.addAll(settings.limitArguments());
        return List.copyOf(words);
    }
}
