package grade.cli;

import grade.build.BuiltSystem;
import grade.cli.options.RunOptions;
import grade.cli.terminal.Terminal;
import grade.guest.machine.EmulatorException;
import grade.pipeline.Pipeline;
import grade.pipeline.Settings;
import grade.shell.GuestConsole;
import grade.shell.Shell;
import grade.support.GraderException;
import grade.support.TerminalText;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code grade shell}. */
@Command(
        name = "shell",
        description = {
            "Boots a submission at the terminal, in real time. Ctrl-C leaves.",
            "Piped input is typed a line at a time. Nothing that the guest writes to its disk is kept."
        })
final class ShellCommand implements Runnable {
    @Parameters(paramLabel = "SUBMISSION", description = "A zip, a folder or a git URL.")
    private String submission = "";

    @Mixin
    private RunOptions options = new RunOptions();

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Override
    public void run() {
        PrintWriter err = spec.commandLine().getErr();
        Settings settings = options.settings(null, false, List.of());
        try (Pipeline pipeline = Pipeline.open(settings, 1)) {
            err.println("building");
            BuiltSystem system = pipeline.build(submission);
            err.println("booting; Ctrl-C leaves");
            long seed = Objects.requireNonNullElse(settings.seed(), 0L);
            try (GuestConsole console = new GuestConsole(pipeline.emulator(), system, seed)) {
                Shell shell = new Shell(console, System.in, spec.commandLine().getOut());
                if (Terminal.IN.attached()) {
                    shell.converse();
                } else {
                    shell.follow(Duration.ofSeconds(pipeline.rubric().limits().hostSeconds()));
                }
                console.stopped().ifPresent(cause -> err.println("The machine stopped: " + TerminalText.line(cause)));
            }
        } catch (EmulatorException e) {
            throw new GraderException("the emulator cannot run this system: " + e.getMessage(), e);
        }
    }
}
