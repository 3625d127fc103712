package grade.cli;

import grade.benchmark.Benchmark;
import grade.benchmark.ReviewBenchmark;
import grade.cli.options.RunOptions;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code grade benchmark}. */
@Command(name = "benchmark", description = "Times grading against a plain make of the same submissions.")
final class BenchmarkCommand implements Runnable {
    @Parameters(
            arity = "1..*",
            paramLabel = "SUBMISSION",
            description = "Zips, trees, git URLs, or a folder of different submissions.")
    private List<String> submissions = new ArrayList<>();

    @Option(names = "--runs", paramLabel = "N", description = "Take the median of N makes and N grades. Default: 3.")
    private int runs = 3;

    @Option(
            names = "--batch",
            paramLabel = "N",
            description = "Grade a batch of N distinct copies, then again unchanged. Default: 30, or each"
                    + " submission of a folder once; 0 skips it.")
    private @Nullable Integer batch;

    @Option(names = "--jobs", paramLabel = "N", description = "How many the batch grades at once. Default: 2.")
    private int jobs = 2;

    @Option(names = "--on-qemu", description = "Also time the probes, and --command, on QEMU.")
    private boolean onQemu;

    @Option(names = "--command", paramLabel = "TEXT", description = "Also time this guest command, such as usertests.")
    private @Nullable String command;

    @Option(names = "--review", paramLabel = "N", description = "Time only the decisions of a review of N students.")
    private int review;

    @Option(names = "--starter", paramLabel = "SOURCE", description = "With --review, show changes to this starter.")
    private @Nullable String starter;

    @Mixin
    private RunOptions options = new RunOptions();

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Override
    public void run() {
        if (runs < 1 || jobs < 1 || (batch != null && batch < 0)) {
            throw new ParameterException(spec.commandLine(), "--runs and --jobs start at 1, and --batch at 0");
        }
        if (review > 0) {
            ReviewBenchmark.run(
                    submissions,
                    options.settings(starter, false, List.of()),
                    review,
                    spec.commandLine().getOut());
            return;
        }
        Benchmark.run(
                new Benchmark.Plan(
                        submissions,
                        options.settings(null, false, List.of()),
                        runs,
                        batch == null ? Benchmark.USUAL_BATCH : batch,
                        jobs,
                        onQemu,
                        command),
                spec.commandLine().getOut());
    }
}
