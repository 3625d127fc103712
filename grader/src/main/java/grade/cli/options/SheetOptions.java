package grade.cli.options;

import grade.course.SheetFiles;
import grade.support.Internal;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The teacher's files. The output folder remembers each, so it is named only once. */
@Internal
public final class SheetOptions {
    @Option(
            names = "--roster",
            paramLabel = "FILE",
            description = "The students, as CSV, .xlsx or .ods: index, name, group, repeating, email.")
    private @Nullable Path roster;

    @Option(
            names = "--responses",
            paramLabel = "FILE",
            description = "The form's responses, as CSV, zipped CSV, .xlsx or .ods: timestamp and index.")
    private @Nullable Path responses;

    @Option(
            names = "--decisions",
            paramLabel = "FILE",
            description = "Defences, waived gates, extended deadlines and changed points, in YAML.")
    private @Nullable Path decisions;

    public SheetFiles files() {
        return new SheetFiles(roster, responses, decisions);
    }
}
