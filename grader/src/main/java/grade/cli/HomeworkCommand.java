package grade.cli;

import grade.authoring.HomeworkTemplate;
import grade.authoring.StudentKit;
import grade.cli.options.HomeworkOptions;
import grade.pipeline.Version;
import grade.result.Points;
import grade.rubric.HomeworkFolder;
import grade.rubric.Rubric;
import grade.rubric.RubricFile;
import grade.support.Installation;
import grade.support.TerminalText;
import java.io.PrintWriter;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code grade homework}. */
@Command(name = "homework", description = "List the bundled homeworks, start your own, or write the students' kit.")
final class HomeworkCommand {
    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Command(name = "list", description = "Names the homeworks that --homework takes, with their points and titles.")
    void list() {
        for (HomeworkFolder homework : HomeworkFolder.bundled(Installation.current())) {
            Rubric rubric = RubricFile.load(homework).rubric();
            out().printf(
                            "%-14s %5s  %s%n",
                            TerminalText.line(homework.name()),
                            Points.text(rubric.max()),
                            TerminalText.line(rubric.title()));
        }
    }

    @Command(name = "new", description = "Writes a small working homework to start from.")
    void create(@Parameters(paramLabel = "DIR", description = "A new or empty folder.") Path folder) {
        HomeworkTemplate.write(folder, Installation.current());
        out().println("Wrote " + TerminalText.line(folder.toString()) + ". Edit its rubric.yaml, and check it with:");
        String named = folder.getParent() == null ? "./" + folder : folder.toString();
        out().println("  grade doctor --homework " + TerminalText.shellWord(named));
    }

    @Command(
            name = "kit",
            description =
                    "Writes a grader for the students, without the model answer, the hidden probes or the defence's questions.")
    void kit(
            @Option(names = "--out", required = true, paramLabel = "DIR", description = "A new or empty folder.")
                    Path folder,
            @Mixin HomeworkOptions homework) {
        StudentKit.write(folder, homework.folder(), Installation.current(), Version.code());
        out().println("Wrote " + TerminalText.line(folder.toString()) + ". Students run the script 'grade' in it.");
    }

    private PrintWriter out() {
        return spec.commandLine().getOut();
    }
}
