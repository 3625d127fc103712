package grade.homework;

import grade.guest.Boot;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * A run in which liSa reads the whole text, and coMMa is asked after each of its steps.
 *
 * @param obstacle why no data could pass, if the run did not get that far
 * @param repeated the answer to a second {@code latest} at the first sample
 * @param greeting what coMMa printed before its first read
 * @param late whether liSa had slept through the whole text before coMMa read anything
 * @param lastWords what liSa printed after its last step, if it ended by itself
 */
record Reading(
        Launch launch,
        Dialect dialect,
        Text text,
        Optional<String> obstacle,
        List<Sample> samples,
        String repeated,
        String greeting,
        List<Integer> sleeps,
        int steps,
        boolean late,
        String lastWords,
        Cast cast,
        Scene scene) {
    /** Enough for a liSa that sleeps after each word. */
    private static final int MAX_STEPS = 48;

    static Reading of(Stage stage, Boot.Ready system, Launch launch, Text.Layout layout, Dialect dialect) {
        try (Session session = new Session(stage, system, launch, layout, dialect)) {
            Cast cast = session.cast;
            boolean started = session.start();
            boolean late = started && session.steps() >= Text.SENTENCES - 1 && session.lisaEnded();
            String greeting = cast.comma().map(comma -> comma.outputFrom(0)).orElse("");
            List<Sample> samples = new ArrayList<>();
            String repeated = started && !cast.sharedFrames().isEmpty() ? sampleAll(session, samples) : "";
            Optional<Actor> lisa = cast.lisa();
            return new Reading(
                    launch,
                    dialect,
                    stage.texts().at(cast.textsOpened().stream().findFirst().orElse(Texts.DEFAULT_FILE)),
                    obstacle(stage.dalle(), cast),
                    samples,
                    repeated,
                    greeting,
                    session.workingSleeps(),
                    session.steps(),
                    late,
                    lisa.filter(actor -> actor.exited).isPresent() ? session.lisaOutputSinceStep() : "",
                    cast,
                    session.scene());
        }
    }

    private static String sampleAll(Session session, List<Sample> samples) {
        Actor comma = session.cast.comma().orElseThrow();
        String repeated = "";
        int sampled = 0;
        for (boolean more = true; more && !comma.process.ended(); ) {
            more = session.awaitStepAfter(sampled) == Session.Move.STEP;
            sampled = session.steps();
            // A liSa that starts the file again has nothing new to show.
            if (sampled > MAX_STEPS || (session.cast.textsOpened().size() > 1 && sampled > Text.SENTENCES)) {
                break;
            }
            if (more || samples.isEmpty() || session.changedSinceStep()) {
                String memory = session.sharedMemory();
                String latest = session.ask(Command.LATEST).text();
                repeated = samples.isEmpty() ? session.ask(Command.LATEST).text() : repeated;
                samples.add(new Sample(latest, session.ask(Command.GLOBAL).text(), memory));
            }
        }
        return repeated;
    }

    private static Optional<String> obstacle(String dalle, Cast cast) {
        if (cast.dalle().isEmpty()) {
            return Optional.of(dalle + " did not get as far as a system call.");
        }
        if (cast.objectsShared() == 0) {
            return Optional.of(dalle + " never called share_data.");
        }
        if (cast.children().size() < 2) {
            return Optional.of(dalle + " got " + cast.children().size() + " of its two children running.");
        }
        if (cast.sharedFrames().isEmpty()) {
            return Optional.of("The two children have no frame in common.");
        }
        if (cast.comma().isEmpty()) {
            return Optional.of("Neither child read a command from the console.");
        }
        if (cast.textsOpened().isEmpty()) {
            return Optional.of("The text was never opened."
                    + cast.pathsTried().stream()
                            .limit(1)
                            .map(path -> " open was given " + Scene.quote(path) + ".")
                            .collect(Collectors.joining()));
        }
        return Optional.empty();
    }

    boolean started() {
        return cast.comma().isPresent() && !cast.textsOpened().isEmpty();
    }

    /** Whether liSa stopped after each sentence. */
    boolean stopped() {
        return steps >= Text.SENTENCES - 1;
    }

    /** Whether each sentence could be seen. */
    boolean paced() {
        return stopped() && !late;
    }

    /** Whether both children were still there, with liSa short of the text's end. */
    boolean stalled() {
        return !stopped()
                && cast.comma().isPresent()
                && cast.lisa().filter(lisa -> !lisa.process.ended()).isPresent();
    }
}
