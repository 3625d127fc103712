package grade.cli.options;

import grade.pipeline.Settings;
import grade.support.Internal;
import grade.support.TerminalText;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options of every command that builds and boots a system. */
@Internal
public final class RunOptions {
    @Mixin
    private HomeworkOptions homework = new HomeworkOptions();

    @Option(
            names = "--path",
            paramLabel = "DIR",
            description = "The folder within a submission that holds its xv6 tree, as in hw3.")
    private String path = "";

    @Option(
            names = "--emulator",
            paramLabel = "NAME",
            description = "Where to boot: embedded (the default; every run is the same) or qemu.")
    private Settings.EmulatorKind emulator = Settings.EmulatorKind.EMBEDDED;

    @Option(
            names = "--toolchain",
            paramLabel = "DIR",
            description = "Build with the gcc and binutils in DIR/bin, not those in /usr/bin.")
    private @Nullable Path toolchain;

    @Option(
            names = "--no-sandbox",
            description = "Run the Makefile with all your rights. Only for code that you trust.")
    private boolean noSandbox;

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "Draw the probes' inputs from N, not from the submission's content.")
    private @Nullable Long seed;

    @Option(
            names = "--limit",
            paramLabel = "NAME=VALUE",
            description = "Change one of the rubric's limits, as in build_seconds=300. Repeatable.")
    private Map<String, String> limits = new TreeMap<>();

    @Spec(Spec.Target.MIXEE)
    private CommandSpec spec = CommandSpec.create();

    private boolean toldOfPath;

    HomeworkOptions homework() {
        return homework;
    }

    public Settings settings(@Nullable String starter, boolean crossCheck, List<String> only) {
        Settings settings = new Settings(
                homework.rubric(),
                emulator,
                starter,
                !noSandbox,
                crossCheck,
                seed,
                limits,
                only,
                toolchain,
                path,
                homework.homework());
        if (!toldOfPath) {
            toldOfPath = true;
            settings.sandbox()
                    .toolchain()
                    .passedOver(Objects.requireNonNullElse(System.getenv("PATH"), ""))
                    .ifPresent(notice -> spec.commandLine().getErr().println("grade: " + TerminalText.line(notice)));
        }
        return settings;
    }
}
