package grade.homework.sharedmemory.judge;

import static grade.homework.sharedmemory.driver.RunEvidence.quote;

import grade.homework.sharedmemory.driver.ClosingMessage;
import grade.homework.sharedmemory.driver.FullReading;
import grade.homework.sharedmemory.driver.GeneratedText;
import grade.homework.sharedmemory.driver.ProcessRecord;
import grade.homework.sharedmemory.driver.ProgramsSession;
import grade.homework.sharedmemory.driver.UserCommand;
import grade.probe.Verdict;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs in which liSa is paused, resumed and ended. Each is made when it is first needed. */
final class PauseResumeEndChecks {
    private static final int EXIT_TICKS = 100;

    private final Supplier<ProgramsSession> sessions;

    /** How many steps liSa may still make after a command: it may have checked just before, and may note the command. */
    private final int grace;

    private final Map<ProgramsCheck, Verdict> verdicts = new TreeMap<>();

    private ClosingMessage lastWords;

    PauseResumeEndChecks(Supplier<ProgramsSession> sessions, FullReading reading) {
        this.sessions = sessions;
        lastWords = ClosingMessage.after(reading.lastWords().earlier(), "");
        grace = 1 + Math.max(1, Math.round((float) reading.steps() / GeneratedText.SENTENCES));
    }

    Verdict on(ProgramsCheck aspect) {
        if (!verdicts.containsKey(aspect)) {
            try (ProgramsSession session = sessions.get()) {
                boolean underway = session.start()
                        && session.awaitStepAfter(0) == ProgramsSession.Move.STEP
                        && !session.lisaEnded();
                switch (aspect) {
                    case PAUSE, POLL, RESUME -> pauseAndResume(session, underway);
                    case END_PAUSED ->
                        verdicts.put(aspect, underway && pause(session).passed() ? end(session) : tooLate(session));
                    default -> endAndAfter(session, underway);
                }
            }
        }
        return Objects.requireNonNull(verdicts.get(aspect));
    }

    /** Those of a liSa that was told to end. */
    ClosingMessage lastWords() {
        on(ProgramsCheck.FAREWELL);
        return lastWords;
    }

    private static Verdict tooLate(ProgramsSession session) {
        String why =
                session.steps() > 0 ? "liSa had ended before coMMa was ready" : "liSa did not stop after a sentence";
        return session.scene()
                .fail(why + ", so no command could reach it in time.")
                .about(ProgramsCheck.SLEEP.topics());
    }

    private void pauseAndResume(ProgramsSession session, boolean underway) {
        Verdict paused = underway ? pause(session) : tooLate(session);
        verdicts.put(ProgramsCheck.PAUSE, paused);
        verdicts.put(ProgramsCheck.POLL, paused.passed() ? poll(session) : paused);
        verdicts.put(ProgramsCheck.RESUME, paused.passed() ? resume(session) : paused);
    }

    private Verdict pause(ProgramsSession session) {
        int before = session.steps();
        if (!session.ask(UserCommand.PAUSE).changedFrames()) {
            return unheard(session, UserCommand.PAUSE);
        }
        ProgramsSession.Move move = runOut(session, before);
        return switch (move) {
            case QUIET ->
                Verdict.pass(
                        "pause changed the shared frames, and liSa then left them alone for the time of two sentences.");
            case STEP -> session.scene().fail("pause changed the shared frames, but liSa went on reading.");
            case ENDED -> session.scene().fail("After pause, liSa ended.");
        };
    }

    private static Verdict unheard(ProgramsSession session, UserCommand command) {
        return session.scene()
                .fail(command.words() + " changed nothing in the shared frames.")
                .about(ProgramsCheck.COMMAND_WORDS.topics())
                .about(List.of(AnswerChecks.STRAY_POINTER));
    }

    /** Lets liSa use its grace; a step after that means that it has not obeyed. */
    private ProgramsSession.Move runOut(ProgramsSession session, int stepsAtCommand) {
        ProgramsSession.Move move;
        do {
            move = session.awaitStepAfter(session.steps());
        } while (move == ProgramsSession.Move.STEP && session.steps() - stepsAtCommand <= grace);
        return move;
    }

    private static Verdict poll(ProgramsSession session) {
        List<Integer> sleeps = session.cast.lisa().orElseThrow().sleeps;
        int before = sleeps.size();
        session.await(() -> sleeps.size() >= before + 3, 4 * ProgramsSession.PACE_TICKS);
        Set<Integer> ticks = new TreeSet<>(sleeps.subList(before, sleeps.size()));
        return session.scene()
                .judge(
                        ticks.equals(Set.of(1)),
                        "While paused, liSa "
                                + (ticks.isEmpty()
                                        ? "did not call sleep."
                                        : ticks.stream()
                                                .map(count -> "sleep(" + count + ")")
                                                .collect(Collectors.joining(" and ", "kept calling ", "."))));
    }

    /** One step may be no more than liSa seeing the command, so it takes two. */
    private static Verdict resume(ProgramsSession session) {
        int before = session.steps();
        session.ask(UserCommand.RESUME);
        ProgramsSession.Move move = session.awaitStepAfter(before);
        move = move == ProgramsSession.Move.STEP ? session.awaitStepAfter(before + 1) : move;
        return switch (move) {
            case STEP -> Verdict.pass("After resume, liSa went on reading.");
            case QUIET -> session.scene().fail("After resume, liSa stayed paused.");
            case ENDED -> session.scene().fail("After resume, liSa ended.");
        };
    }

    private Verdict end(ProgramsSession session) {
        int before = session.steps();
        boolean signalled = session.ask(UserCommand.END).changedFrames();
        ProcessRecord comma = session.cast.comma().orElseThrow();
        if (!signalled) {
            return unheard(session, UserCommand.END);
        }
        ProgramsSession.Move move = runOut(session, before);
        if (!session.cast.lisa().orElseThrow().exited) {
            return session.scene()
                    .fail("end changed the shared frames, but liSa "
                            + (move == ProgramsSession.Move.STEP ? "went on reading." : "did not call exit."));
        }
        return session.await(() -> comma.exited, EXIT_TICKS)
                ? Verdict.pass("end changed the shared frames, and both coMMa and liSa called exit.")
                : session.scene().fail("After end, liSa ended but coMMa did not.");
    }

    private void endAndAfter(ProgramsSession session, boolean underway) {
        if (session.cast.comma().isEmpty() || session.cast.lisa().isEmpty()) {
            Stream.of(ProgramsCheck.END, ProgramsCheck.FAREWELL, ProgramsCheck.WAITS)
                    .forEach(aspect -> verdicts.put(aspect, tooLate(session)));
            return;
        }
        ProcessRecord lisa = session.cast.lisa().orElseThrow();
        Verdict ended = end(session);
        verdicts.put(
                ProgramsCheck.END,
                ended.passed() && !underway
                        ? Verdict.pass(
                                "end changed the shared frames and coMMa called exit; liSa had already finished the file.")
                        : ended);
        lastWords = ClosingMessage.of(session, lastWords.earlier());
        Verdict silent = lisa.exited
                ? session.scene()
                        .fail("Before exit, liSa printed "
                                + (session.lisaOutputSinceStep().isBlank()
                                        ? "nothing."
                                        : "only " + quote(session.lisaOutputSinceStep())
                                                + ", which does not say that it is done."))
                : session.scene().fail("liSa did not call exit.").about(ProgramsCheck.END.topics());
        verdicts.put(
                ProgramsCheck.FAREWELL,
                lastWords.exists()
                        ? Verdict.pass("Before exit, liSa printed " + quote(lastWords.text()) + ".")
                        : silent);
        verdicts.put(ProgramsCheck.WAITS, waits(session));
    }

    /** A child that never ends is charged for elsewhere; then dalle is right to be waiting still. */
    private static Verdict waits(ProgramsSession session) {
        ProcessRecord dalle = session.cast.dalle().orElseThrow();
        boolean childrenEnded = session.cast.children().stream().allMatch(child -> child.process.ended());
        session.await(() -> dalle.exited, EXIT_TICKS);
        if (session.cast.dalleLeftEarly()) {
            return session.scene().fail("dalle called exit while a child was still running.");
        }
        if (dalle.waits == 0) {
            return session.scene().fail("dalle never called wait.");
        }
        if (dalle.exited) {
            return Verdict.pass("dalle waited, and called exit after both children had.");
        }
        return childrenEnded
                ? session.scene().fail("Both children ended, and dalle did not call exit.")
                : Verdict.pass("dalle went on waiting for a child that had not ended.");
    }
}
