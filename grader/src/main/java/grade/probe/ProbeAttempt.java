package grade.probe;

import grade.probe.check.CheckResult;
import java.util.List;

/**
 * One run of one variant of a probe's program.
 *
 * @param steps the checks worth telling; a failed one is the last
 * @param reach how many checkpoints it got through
 * @param decisive whether a failure rules out the other variants
 */
record ProbeAttempt(Verdict verdict, List<CheckResult> steps, int reach, boolean decisive) {
    /** What this run saw at the check where another one failed, or else all that it saw. */
    String observedBeside(ProbeAttempt failed) {
        return failed.steps.stream()
                .filter(step -> !step.passed())
                .flatMap(wrong -> steps.stream().filter(step -> step.label().equals(wrong.label())))
                .map(CheckResult::sentence)
                .findFirst()
                .orElse(verdict.observed());
    }
}
