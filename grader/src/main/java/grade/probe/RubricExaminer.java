package grade.probe;

import grade.build.BuiltSystem;
import grade.build.GuestTools;
import grade.probe.program.ProbePrograms;
import grade.rubric.Probe;
import grade.rubric.RubricFile;
import java.util.TreeSet;
import java.util.function.Supplier;

/** Examines by a rubric: its probe programs, and the judges that it names. */
public final class RubricExaminer implements Examiner {
    private final ProbeSuiteRunner.Setup setup;

    /**
     * Compiles the probes, and reports a mistake in them or in the rubric with its line.
     *
     * @param threads how many probes of one submission run at once
     */
    public RubricExaminer(
            RubricFile file, Judges judges, GuestTools tools, Supplier<BuiltSystem> reference, int threads) {
        for (Probe probe : file.rubric().probes()) {
            if (probe.judge() != null && !judges.names().contains(probe.judge())) {
                throw file.mistake(
                        probe,
                        "judge",
                        "there is no judge '" + probe.judge() + "'; the judges are "
                                + String.join(", ", new TreeSet<>(judges.names())));
            }
        }
        setup = new ProbeSuiteRunner.Setup(
                file.rubric(), new ProbePrograms(file, tools), judges, tools, reference, threads);
    }

    @Override
    public Examination examine(Request request) {
        try (ProbeSuiteRunner runner = new ProbeSuiteRunner(setup, request)) {
            return runner.examine();
        }
    }
}
