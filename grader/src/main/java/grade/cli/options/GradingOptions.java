package grade.cli.options;

import grade.pipeline.Grader;
import grade.pipeline.Pipeline;
import grade.pipeline.Settings;
import grade.support.Internal;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of every command that grades submissions. */
@Internal
public final class GradingOptions {
    @Option(
            names = "--starter",
            paramLabel = "DIR|URL",
            description = "The code that students began with. Only their own lines are then judged for indentation,"
                    + " and the report shows their changes.")
    private @Nullable String starter;

    @Option(names = "--cross-check", description = "Probe on both emulators, and send any disagreement to review.")
    private boolean crossCheck;

    @Mixin
    private RunOptions run = new RunOptions();

    /** Reads the rubric; everything else waits until something is graded. */
    public Grader open(int parallelSubmissions) {
        return Pipeline.open(settings(List.of()), parallelSubmissions);
    }

    public List<Path> translationFolders() {
        return run.homework().translationFolders();
    }

    public Settings settings(List<String> only) {
        return run.settings(starter, crossCheck, only);
    }
}
