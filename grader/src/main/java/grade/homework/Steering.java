package grade.homework;

import static grade.homework.Scene.quote;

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
final class Steering {
    private static final int EXIT_TICKS = 100;

    private final Supplier<Session> sessions;

    /** How many steps liSa may still make after a command: it may have checked just before, and may note the command. */
    private final int grace;

    private final Map<Aspect, Verdict> verdicts = new TreeMap<>();

    Steering(Supplier<Session> sessions, Reading reading) {
        this.sessions = sessions;
        grace = 1 + Math.max(1, Math.round((float) reading.steps() / Text.SENTENCES));
    }

    Verdict on(Aspect aspect) {
        if (!verdicts.containsKey(aspect)) {
            try (Session session = sessions.get()) {
                boolean underway =
                        session.start() && session.awaitStepAfter(0) == Session.Move.STEP && !session.lisaEnded();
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

    private static Verdict tooLate(Session session) {
        String why =
                session.steps() > 0 ? "liSa had ended before coMMa was ready" : "liSa did not stop after a sentence";
        return session.scene().fail(why + ", so no command could reach it in time.");
    }

    private void pauseAndResume(Session session, boolean underway) {
        Verdict paused = underway ? pause(session) : tooLate(session);
        verdicts.put(Aspect.PAUSE, paused);
        verdicts.put(Aspect.POLL, paused.passed() ? poll(session) : paused);
        verdicts.put(Aspect.RESUME, paused.passed() ? resume(session) : paused);
    }

    private Verdict pause(Session session) {
        int before = session.steps();
        if (!session.ask(Command.PAUSE).changedFrames()) {
            return session.scene().fail("pause changed nothing in the shared frames.");
        }
        Session.Move move = runOut(session, before);
        return switch (move) {
            case QUIET ->
                Verdict.pass(
                        "pause changed the shared frames, and liSa then left them alone for the time of two sentences.");
            case STEP -> session.scene().fail("pause changed the shared frames, but liSa went on reading.");
            case ENDED -> session.scene().fail("After pause, liSa ended.");
        };
    }

    /** Lets liSa use its grace; a step after that means that it has not obeyed. */
    private Session.Move runOut(Session session, int stepsAtCommand) {
        Session.Move move;
        do {
            move = session.awaitStepAfter(session.steps());
        } while (move == Session.Move.STEP && session.steps() - stepsAtCommand <= grace);
        return move;
    }

    private static Verdict poll(Session session) {
        List<Integer> sleeps = session.cast.lisa().orElseThrow().sleeps;
        int before = sleeps.size();
        session.await(() -> sleeps.size() >= before + 3, 4 * Session.PACE_TICKS);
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
    private static Verdict resume(Session session) {
        int before = session.steps();
        session.ask(Command.RESUME);
        Session.Move move = session.awaitStepAfter(before);
        move = move == Session.Move.STEP ? session.awaitStepAfter(before + 1) : move;
        return switch (move) {
            case STEP -> Verdict.pass("After resume, liSa went on reading.");
            case QUIET -> session.scene().fail("After resume, liSa stayed paused.");
            case ENDED -> session.scene().fail("After resume, liSa ended.");
        };
    }

    private Verdict end(Session session) {
        int before = session.steps();
        boolean signalled = session.ask(Command.END).changedFrames();
        Actor comma = session.cast.comma().orElseThrow();
        if (!signalled) {
            return session.scene().fail("end changed nothing in the shared frames.");
        }
        Session.Move move = runOut(session, before);
        if (!session.cast.lisa().orElseThrow().exited) {
            return session.scene()
                    .fail("end changed the shared frames, but liSa "
                            + (move == Session.Move.STEP ? "went on reading." : "did not call exit."));
        }
        return session.await(() -> comma.exited, EXIT_TICKS)
                ? Verdict.pass("end changed the shared frames, and both coMMa and liSa called exit.")
                : session.scene().fail("After end, liSa ended but coMMa did not.");
    }

    private void endAndAfter(Session session, boolean underway) {
        if (session.cast.comma().isEmpty() || session.cast.lisa().isEmpty()) {
            Stream.of(Aspect.END, Aspect.FAREWELL, Aspect.WAITS)
                    .forEach(aspect -> verdicts.put(aspect, tooLate(session)));
            return;
        }
        Actor lisa = session.cast.lisa().orElseThrow();
        Verdict ended = end(session);
        verdicts.put(
                Aspect.END,
                ended.passed() && !underway
                        ? Verdict.pass(
                                "end changed the shared frames and coMMa called exit; liSa had already finished the file.")
                        : ended);
        String lastWords = lisa.exited ? session.lisaOutputSinceStep() : "";
        verdicts.put(
                Aspect.FAREWELL,
                session.scene()
                        .judge(
                                !lastWords.isBlank(),
                                lisa.exited
                                        ? "Before exit, liSa printed " + quote(lastWords) + "."
                                        : "liSa did not call exit."));
        verdicts.put(Aspect.WAITS, waits(session));
    }

    /** A child that never ends is charged for elsewhere; then dalle is right to be waiting still. */
    private static Verdict waits(Session session) {
        Actor dalle = session.cast.dalle().orElseThrow();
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
