package grade.benchmark;

import grade.pipeline.Stage;
import java.util.Map;

/**
 * One run of the grader, in seconds on the host's clock.
 *
 * @param starts when each stage was announced; a batch announces none
 */
record Timing(double seconds, Map<Stage, Double> starts, PeakMemory memory) {
    /** From the launcher's start to the first stage. */
    double startUp() {
        return starts.getOrDefault(Stage.INTAKE, seconds);
    }

    /** Until the next stage; the last lasts until the report is written and the JVM has ended. */
    double in(Stage stage) {
        Double start = starts.get(stage);
        if (start == null) {
            return 0;
        }
        double end = starts.entrySet().stream()
                .filter(other -> other.getKey().compareTo(stage) > 0)
                .mapToDouble(Map.Entry::getValue)
                .min()
                .orElse(seconds);
        return end - start;
    }
}
