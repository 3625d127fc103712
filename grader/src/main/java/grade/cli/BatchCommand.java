package grade.cli;

import grade.cli.options.GradingOptions;
import grade.cli.options.OutputOptions;
import grade.cli.options.SheetOptions;
import grade.cli.terminal.ClassSummary;
import grade.cli.terminal.Terminal;
import grade.course.Course;
import grade.course.Outcome;
import grade.pipeline.Grader;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "batch",
        description = {
            "Grade a class.",
            "Run it again to resume, or after any change: only what is new or changed is graded."
        })
final class BatchCommand implements Callable<Integer> {
    @Parameters(
            arity = "1..*",
            paramLabel = "INPUT",
            description =
                    "A folder of submissions, a download from Drive, Moodle or Canvas, or a .txt file of git URLs.")
    private List<String> inputs = new ArrayList<>();

    @Mixin
    private SheetOptions sheets = new SheetOptions();

    @Option(names = "--jobs", paramLabel = "N", description = "How many to grade at once. Default: one for each core.")
    private int jobs = Runtime.getRuntime().availableProcessors();

    @Mixin
    private OutputOptions output = new OutputOptions();

    @Mixin
    private GradingOptions grading = new GradingOptions();

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Override
    public Integer call() {
        CommandLine command = spec.commandLine();
        if (jobs < 1) {
            throw new ParameterException(command, "--jobs must be 1 or more");
        }
        try (Grader grader = grading.open(jobs)) {
            Outcome outcome = new Course(output.out(), sheets.files(), output.exports(), command.getErr())
                    .inLanguage(output.language.code(), grading.translationFolders())
                    .grade(inputs, grader, jobs, Terminal.ERR.capable());
            return ClassSummary.finish(outcome, output.out(), output::below, command);
        }
    }
}
