package grade.cli;

import grade.cli.options.GradingOptions;
import grade.cli.options.OutputOptions;
import grade.cli.terminal.ExitStatus;
import grade.cli.terminal.ObservationsText;
import grade.cli.terminal.ProgressLine;
import grade.cli.terminal.Terminal;
import grade.cli.terminal.WatchDisplay;
import grade.intake.Intake;
import grade.pipeline.Grader;
import grade.pipeline.Pipeline;
import grade.pipeline.Version;
import grade.report.TerminalSummary;
import grade.result.Failure;
import grade.result.Result;
import grade.support.DebugLog;
import grade.support.InputException;
import grade.translation.Translator;
import grade.watch.WatchSession;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.Spec;

/** {@code grade <submission>}: one grade, and the parent of every other command. */
@Command(
        name = "grade",
        scope = ScopeType.INHERIT,
        mixinStandardHelpOptions = true,
        versionProvider = GradeCommand.VersionLine.class,
        sortOptions = false,
        abbreviateSynopsis = true,
        usageHelpWidth = 100,
        description = "Builds a submission in a sandbox, boots it, probes it against the rubric, and writes"
                + " result.json and report.html.",
        exitCodeListHeading = "%nExit status:%n",
        exitCodeList = {
            "0:Done, whatever the score.",
            "1:A score is below --fail-under.",
            "2:The call is wrong, or the input is unreadable.",
            "3:The grader or its machine failed."
        })
final class GradeCommand implements Callable<Integer> {
    @Parameters(
            arity = "0..1",
            paramLabel = "SUBMISSION",
            description = "A zip, 7z or tar archive, a folder, or a git URL, which may end in #branch or #commit.")
    private @Nullable String submission;

    @Mixin
    private OutputOptions output = new OutputOptions();

    @Option(
            names = "--only",
            paramLabel = "PROBE",
            description = "Run just this probe and its prerequisites, and print what was seen. Repeatable.")
    private List<String> only = new ArrayList<>();

    @Option(names = "--watch", description = "Grade the folder again after each save, and say what was won or lost.")
    private boolean watch;

    @Mixin
    private GradingOptions grading = new GradingOptions();

    @Spec
    private CommandSpec spec = CommandSpec.create();

    private Translator translator = Translator.NONE;

    @Option(
            names = "--debug",
            scope = ScopeType.INHERIT,
            description = "Log each step and tool, and where any failure arose, on standard error.")
    void debug(boolean on) {
        if (on) {
            DebugLog.switchOn();
        }
    }

    static final class VersionLine implements IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"grade " + Version.number()};
        }
    }

    @Override
    public Integer call() {
        if (submission == null) {
            throw new ParameterException(spec.commandLine(), "name a zip, a folder or a git URL to grade");
        }
        if (submission.isEmpty() || (submission.matches("\\p{ASCII}*") && !exists(submission))) {
            throw new InputException("'" + submission + "' is no file, folder or command; see 'grade --help'");
        }
        translator = Translator.into(
                Objects.requireNonNullElse(output.language.code(), Translator.ENGLISH), grading.translationFolders());
        SingleOutput folder = new SingleOutput(output, Path.of(submission), translator);
        if (watch) {
            return watch(Path.of(submission), folder);
        }
        Result result = grade(submission);
        show(result, folder);
        return status(result);
    }

    private int watch(Path tree, SingleOutput folder) {
        if (!Files.isDirectory(tree)) {
            throw new InputException("--watch needs a folder; unpack or clone the submission first");
        }
        try (ProgressLine progress = new ProgressLine(spec.commandLine().getErr(), Terminal.ERR.capable());
                WatchSession session = new WatchSession(
                        tree,
                        grading.settings(only),
                        new WatchDisplay(
                                spec.commandLine().getOut(), progress, translator, result -> show(result, folder)))) {
            session.run();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return ExitStatus.OK;
    }

    private void show(Result result, SingleOutput folder) {
        PrintWriter out = spec.commandLine().getOut();
        out.print(only.isEmpty() ? "" : ObservationsText.of(result, translator));
        out.print(TerminalSummary.of(result, Terminal.OUT.colour(), translator));
        out.flush();
        out.println(folder.store(result));
    }

    /** Intake also finds a file whose name is in a legacy encoding, so only ASCII names can be ruled out here. */
    private static boolean exists(String source) {
        return Intake.isGitUrl(source) || Files.exists(Path.of(source));
    }

    private Result grade(String source) {
        try (Grader grader = Pipeline.open(grading.settings(only), 1);
                ProgressLine progress = new ProgressLine(spec.commandLine().getErr(), Terminal.ERR.capable())) {
            LibraryPreloader.ofWritingAResult();
            return grader.grade(source, Intake.nameOf(source), progress);
        }
    }

    private int status(Result result) {
        Failure failure = result.error();
        if (failure != null) {
            return failure.cause() == Failure.Cause.UNREADABLE ? ExitStatus.BAD_INPUT : ExitStatus.GRADER_FAILED;
        }
        return result.score() != null && output.below(result.score()) ? ExitStatus.BELOW_THRESHOLD : ExitStatus.OK;
    }
}
