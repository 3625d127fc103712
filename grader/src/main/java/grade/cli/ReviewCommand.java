package grade.cli;

import grade.cli.options.HomeworkOptions;
import grade.cli.options.SheetOptions;
import grade.cli.terminal.ExitStatus;
import grade.course.ClassFolder;
import grade.course.Course;
import grade.review.ReviewServer;
import grade.rubric.Rubric;
import grade.support.TerminalText;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "review",
        description = {
            "Review a graded class and hold its defences, in the browser.",
            "It serves this machine alone until Ctrl-C, and writes each decision to the decisions file."
        })
final class ReviewCommand implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "DIR", description = "A folder of results.")
    private Path folder = Path.of("");

    @Mixin
    private SheetOptions sheets = new SheetOptions();

    @Option(names = "--port", paramLabel = "N", description = "Listen on this port. Default: any that is free.")
    private int port;

    @Option(
            names = "--submissions",
            paramLabel = "INPUT",
            description = "Where the submissions are, if they have moved since the batch.")
    private List<String> moved = new ArrayList<>();

    @Mixin
    private HomeworkOptions homework = new HomeworkOptions();

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Override
    public Integer call() {
        if (port < 0 || port > 65_535) {
            throw new ParameterException(spec.commandLine(), "--port must be from 0 to 65535");
        }
        PrintWriter err = spec.commandLine().getErr();

        Rubric rubric = homework.load();
        ClassFolder open = new ClassFolder(folder);
        if (!open.holdsClass()) {
            // Results that were graded one by one become a class.
            new Course(folder, sheets.files(), List.of(), err)
                    .report(List.of(), null, () -> homework.loadFor(List.of(folder)));
        }
        return open.whileReviewing(() -> {
            open.prepare(sheets.files(), notice -> err.println(TerminalText.line(notice)));
            ReviewServer server = new ReviewServer(open, open.sources(rubric, moved), port);
            Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(server, err)));
            spec.commandLine().getOut().println("Review the class at " + server.address());
            err.println(
                    "Decisions go to " + TerminalText.line(open.editor().file().toString()) + ". Ctrl-C stops.");
            return waitForSignal();
        });
    }

    private static void stop(ReviewServer server, PrintWriter err) {
        server.close();
        err.println(TerminalText.line(server.trouble().orElse("The gradebook and the reports are up to date.")));
    }

    private static int waitForSignal() {
        try {
            new CountDownLatch(1).await();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return ExitStatus.OK;
    }
}
