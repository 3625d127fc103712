package grade.cli;

import java.nio.file.Path;
import picocli.CommandLine.Option;

/** The options of every command that grades into a folder. */
final class OutputOptions extends ResultOptions {
    @Option(names = "--out", paramLabel = "DIR", description = "Where results go. Default: reports.")
    private Path out = Path.of("reports");

    Path out() {
        return out;
    }
}
