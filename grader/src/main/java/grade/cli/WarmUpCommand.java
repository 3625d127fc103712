package grade.cli;

import grade.benchmark.Copies;
import grade.support.Installation;
import grade.support.Scratch;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** The launcher's one-time run, which goes the way of a real grade so that the JVM meets the classes of one. */
@Command(name = "warm-up", hidden = true, description = "Fills the cache by grading a zip of the reference.")
final class WarmUpCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Override
    public Integer call() {
        Path reference = Installation.current().reference();
        if (!Files.isDirectory(reference)) {
            // The students' kit has nothing to grade, but can compile its probes.
            return Main.run(spec.commandLine().getOut(), spec.commandLine().getErr(), "doctor");
        }
        try (Scratch scratch = Scratch.create()) {
            Path zip = scratch.path().resolve("reference.zip");
            Copies.zip(reference, "warm-up", zip);
            return Main.run(
                    spec.commandLine().getOut(),
                    spec.commandLine().getErr(),
                    zip.toString(),
                    "--starter=" + reference,
                    "--out=" + scratch.path().resolve("out"));
        }
    }
}
