package grade.pipeline;

import java.util.Arrays;
import java.util.Optional;

/** The steps that a grade reports as progress. Any other message is the id of a probe. */
public enum Stage {
    INTAKE("reading the submission"),
    BUILD("building"),
    PROBE("probing"),
    SECOND_PROBE("probing on the other emulator"),
    SCORE("scoring");

    private final String message;

    Stage(String message) {
        this.message = message;
    }

    public String message() {
        return message;
    }

    public static Optional<Stage> of(String message) {
        return Arrays.stream(values())
                .filter(stage -> stage.message.equals(message))
                .findFirst();
    }
}
