package grade.cli;

import grade.cli.options.RunOptions;
import grade.cli.terminal.ExitStatus;
import grade.pipeline.HealthCheck;
import grade.pipeline.Pipeline;
import grade.support.TerminalText;
import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code grade doctor}. */
@Command(name = "doctor", description = "Checks this machine, and that the reference passes every probe of the rubric.")
final class DoctorCommand implements Callable<Integer> {
    @Mixin
    private RunOptions options = new RunOptions();

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Override
    public Integer call() {
        PrintWriter out = spec.commandLine().getOut();
        try (Pipeline pipeline = Pipeline.open(options.settings(null, false, List.of()), 1)) {
            for (HealthCheck check : pipeline.healthChecks()) {
                out.printf("%-11s", check.subject());
                out.flush();
                String found = "FAILED";
                try {
                    found = TerminalText.line(check.run().get());
                } finally {
                    out.println(found);
                }
            }
        }
        out.println("Ready to grade.");
        return ExitStatus.OK;
    }
}
