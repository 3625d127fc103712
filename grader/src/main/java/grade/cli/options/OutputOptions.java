package grade.cli.options;

import grade.support.Internal;
import java.nio.file.Path;
import picocli.CommandLine.Option;

/** The options of every command that grades into a folder. */
@Internal
public final class OutputOptions extends ResultOptions {
    @Option(names = "--out", paramLabel = "DIR", description = "Where results go. Default: reports.")
    private Path out = Path.of("reports");

    public Path out() {
        return out;
    }
}
