package grade.cli.options;

import grade.support.Internal;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option of every command that draws a student's report. */
@Internal
public final class LanguageOption {
    @Option(
            names = "--language",
            paramLabel = "CODE",
            description = "The language of students' reports: en (the default) or sr. A class keeps its choice.")
    private @Nullable String language;

    /** Null if none was chosen. */
    public @Nullable String code() {
        return language;
    }
}
