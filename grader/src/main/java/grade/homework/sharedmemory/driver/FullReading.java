package grade.homework.sharedmemory.driver;

import grade.guest.Boot;
import grade.support.Internal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * A run in which liSa reads the whole text, and coMMa is asked after each of its steps.
 *
 * @param obstacle why no data could pass, if the run did not get that far
 * @param greeting what coMMa printed before its first read
 * @param late whether liSa had slept through the whole text before coMMa read anything
 * @param stuck whether liSa, at the end of the file, neither ended nor could be ended
 * @param ranAway whether the programs used up a wait without sleeping or getting anywhere
 * @param lastWords what liSa said as it ended after the file
 */
@Internal
public record FullReading(
        StartCommand launch,
        CommandSyntax dialect,
        GeneratedText text,
        Optional<String> obstacle,
        List<AnswerSample> samples,
        String greeting,
        List<Integer> sleeps,
        int steps,
        boolean late,
        boolean stuck,
        boolean ranAway,
        ClosingMessage lastWords,
        ProcessRoleTracker cast,
        RunEvidence scene) {
    /** Enough for a liSa that sleeps after each word. */
    public static final int MAX_STEPS = 48;

    public static FullReading of(
            InstalledPrograms stage,
            Boot.Ready system,
            StartCommand launch,
            GeneratedText.Layout layout,
            CommandSyntax dialect) {
        return of(
                stage,
                system,
                launch,
                layout,
                dialect,
                system.bench().emulator().deterministic());
    }

    /** {@code quickly} shortens liSa's sleeps. Should it then get ahead of a question, the run is repeated without. */
    private static FullReading of(
            InstalledPrograms stage,
            Boot.Ready system,
            StartCommand launch,
            GeneratedText.Layout layout,
            CommandSyntax dialect,
            boolean quickly) {
        try (ProgramsSession session = new ProgramsSession(stage, system, launch, layout, dialect)) {
            ProcessRoleTracker cast = session.cast;
            boolean started = session.start();
            boolean late = started && session.steps() >= GeneratedText.SENTENCES - 1 && session.lisaEnded();
            String greeting = cast.comma().map(comma -> comma.outputFrom(0)).orElse("");
            List<AnswerSample> samples = new ArrayList<>();
            if (started && !sampleAll(session, quickly, samples)) {
                return of(stage, system, launch, layout, dialect, false);
            }
            List<Integer> sleeps = session.workingSleeps();
            int steps = session.steps();
            boolean stuck = !samples.isEmpty() && steps >= GeneratedText.SENTENCES - 1 && !endsWhenTold(session);
            return new FullReading(
                    launch,
                    dialect,
                    stage.texts().at(cast.textsOpened().stream().findFirst().orElse(InputTexts.DEFAULT_FILE)),
                    obstacle(stage.dalle(), cast),
                    samples,
                    greeting,
                    sleeps,
                    steps,
                    late,
                    stuck,
                    session.ranAway(),
                    ClosingMessage.of(session, ""),
                    cast,
                    session.scene());
        }
    }

    /** A liSa may wait at the end of the file, but then it must still obey. */
    private static boolean endsWhenTold(ProgramsSession session) {
        if (session.lisaEnded() || session.cast.comma().orElseThrow().process.ended()) {
            return true;
        }
        session.ask(UserCommand.END);
        for (int steps = 0;
                steps < 3 && session.awaitStepAfter(session.steps()) == ProgramsSession.Move.STEP;
                steps++) {
            // It may finish a sentence of the file's next round, and note the command.
        }
        return session.lisaEnded();
    }

    /** False if a shortened sleep was over before the answers about it. */
    private static boolean sampleAll(ProgramsSession session, boolean quickly, List<AnswerSample> samples) {
        ProcessRecord comma = session.cast.comma().orElseThrow();
        boolean countsCommands = true;
        int sampled = 0;
        for (boolean more = true; more && !comma.process.ended(); ) {
            more = session.awaitStepAfter(sampled) == ProgramsSession.Move.STEP;
            sampled = session.steps();
            // A liSa that starts the file again has nothing new to show.
            if (session.cast.sharedFrames().isEmpty()
                    || sampled > MAX_STEPS
                    || (session.cast.textsOpened().size() > 1 && sampled > GeneratedText.SENTENCES)) {
                break;
            }
            if (more || samples.isEmpty() || session.changedSinceStep()) {
                long asked = session.now();
                boolean wasAlive = !session.lisaEnded();
                String memory = session.sharedMemory();
                String first = session.ask(UserCommand.LATEST).text();
                String latest = countsCommands ? steady(first, session, UserCommand.LATEST) : first;
                countsCommands &= !samples.isEmpty() || !latest.equals(first);
                String global = session.ask(UserCommand.GLOBAL).text();
                samples.add(new AnswerSample(
                        latest, countsCommands ? steady(global, session, UserCommand.GLOBAL) : global, memory));
                boolean overtaken = session.steps() > sampled || (wasAlive && session.lisaEnded());
                if (overtaken && session.shortensSleeps()) {
                    return false;
                } else if (quickly && samples.size() == 1) {
                    session.shortenSleeps(session.now() - asked);
                }
            }
        }
        return true;
    }

    /** Asks again while liSa sleeps. A number that has changed by then counts commands or time, and not the text. */
    private static String steady(String answer, ProgramsSession session, UserCommand command) {
        return AnswerSample.withoutChangedNumbers(answer, session.ask(command).text());
    }

    private static Optional<String> obstacle(String dalle, ProcessRoleTracker cast) {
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
                            .map(path -> " open was given " + RunEvidence.quote(path) + ".")
                            .collect(Collectors.joining()));
        }
        return Optional.empty();
    }

    public boolean started() {
        return cast.comma().isPresent() && !cast.textsOpened().isEmpty();
    }

    /** Whether liSa stopped after each sentence. */
    public boolean stopped() {
        return steps >= GeneratedText.SENTENCES - 1;
    }

    /** Whether each sentence could be seen. */
    public boolean paced() {
        return stopped() && !late;
    }

    /** Whether both children were still there, with liSa short of the text's end. */
    public boolean stalled() {
        return !stopped()
                && cast.comma().isPresent()
                && cast.lisa().filter(lisa -> !lisa.process.ended()).isPresent();
    }
}
