package grade.pipeline;

import java.util.function.Supplier;

/**
 * One condition for grading on this machine.
 *
 * @param run says what it found, or throws what is wrong
 */
public record HealthCheck(String subject, Supplier<String> run) {
    void require() {
        String unused = run.get();
    }
}
