package grade.cli;

import grade.cli.options.HomeworkOptions;
import grade.cli.options.ResultOptions;
import grade.cli.options.SheetOptions;
import grade.cli.terminal.ClassSummary;
import grade.course.Course;
import grade.course.Outcome;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "report",
        description = {
            "Apply decisions and redraw, from stored results.",
            "Nothing is built or booted. The roster, responses and decisions are read again from where they last were.",
            "--homework or --rubric replaces the stored deadlines, penalties and form fields."
        })
final class ReportCommand implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "DIR", description = "A folder of results.")
    private Path folder = Path.of("");

    @Parameters(index = "1..*", paramLabel = "OTHER", description = "Folders of results to merge into DIR.")
    private List<Path> others = new ArrayList<>();

    @Mixin
    private SheetOptions sheets = new SheetOptions();

    @Mixin
    private HomeworkOptions homework = new HomeworkOptions();

    @Mixin
    private ResultOptions results = new ResultOptions();

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Override
    public Integer call() {
        CommandLine command = spec.commandLine();
        Outcome outcome = new Course(folder, sheets.files(), results.exports(), command.getErr())
                .inLanguage(results.language.code(), homework.translationFolders())
                .report(
                        others,
                        homework.given() ? homework.load() : null,
                        () -> homework.loadFor(Stream.concat(Stream.of(folder), others.stream())
                                .toList()));
        return ClassSummary.finish(outcome, folder, results::below, command);
    }
}
