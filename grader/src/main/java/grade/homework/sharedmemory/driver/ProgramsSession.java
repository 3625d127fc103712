package grade.homework.sharedmemory.driver;

import grade.guest.AddressSpace;
import grade.guest.Boot;
import grade.guest.Call;
import grade.guest.Event;
import grade.guest.Guest;
import grade.guest.image.DiskFile;
import grade.guest.image.ElfImage;
import grade.probe.Diary;
import grade.probe.Verdict;
import grade.support.Internal;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * One run of dalle, driven by events. liSa makes a <i>step</i> when it goes to sleep having changed the shared frames. A
 * short sleep after a step is lengthened, so that coMMa can be asked about that step whatever liSa's pace.
 */
@Internal
public final class ProgramsSession implements AutoCloseable {
    public static final int PACE_TICKS = 150;

    private static final int ANSWER_TICKS = 500;
    private static final int LONGEST_HOLD_UP = 20;
    private static final int GLANCE_TICKS = 10;
    private static final int MAX_NAPS_IN_A_STEP = 10;
    private static final int LONGEST_CREDIBLE_SLEEP = 1_500;

    /** A wait also ends after this many events, since a program may poll with system calls and never sleep. */
    private static final int MAX_EVENTS = 20_000;

    /** So long without a sleep is far more than any sentence needs. */
    private static final int RESTLESS_TICKS = 40;

    private static final int RESTLESS_EVENTS = 2_000;
    private static final int SPARE_HOLD_TICKS = 15;

    public final ProcessRoleTracker cast;

    private final InstalledPrograms stage;
    private final StartCommand launch;
    private final Guest guest;
    private final Diary diary;
    private final CommandSyntax dialect;
    private @Nullable Verdict breakdown;
    private boolean crashed;
    private boolean hurried;
    private boolean steering;
    private String framesAtLastStep = "";
    private String framesAtCommaExit = "";
    private int steps;
    private int outputAtLastStep;
    private int sleepsAtLastStep;
    private int unreadInput;
    private int inputWanted;
    private long restlessAt;
    private int eventsSinceSleep;
    private boolean ranAway;
    private int longestHold = Integer.MAX_VALUE;

    /** How a wait for liSa ended. */
    public enum Move {
        STEP,
        ENDED,
        QUIET
    }

    /** coMMa's output for one command, and whether the shared frames changed meanwhile. */
    public record Answer(String text, boolean changedFrames) {}

    public ProgramsSession(
            InstalledPrograms stage,
            Boot.Ready system,
            StartCommand launch,
            GeneratedText.Layout layout,
            CommandSyntax dialect) {
        this(stage, system, launch, stage.texts().files(layout), dialect);
    }

    public ProgramsSession(
            InstalledPrograms stage,
            Boot.Ready system,
            StartCommand launch,
            List<DiskFile> texts,
            CommandSyntax dialect) {
        this.stage = stage;
        this.launch = launch;
        this.dialect = dialect;
        cast = new ProcessRoleTracker(stage.dalle(), launch.folder());
        guest = stage.host().resume(system, texts);
        diary = new Diary(guest, system.kernel(), cast::nameOf);
        launch.lines(stage.dalle()).forEach(guest::typeLine);
    }

    /** Waits until coMMa reads and a text is open, or until that can no longer happen. */
    public boolean start() {
        if (launch.resumed()
                && await(() -> cast.comma().isPresent() || cannotStart(), ANSWER_TICKS)
                && cast.comma().isPresent()) {
            ask(UserCommand.RESUME);
        }
        if (!stage.opensFiles()) {
            // No text can be read, so all that is left to see is whether the children start and what they share.
            await(() -> cast.children().size() >= 2 || cannotStart(), ANSWER_TICKS);
            await(
                    () -> cannotStart()
                            || (cast.comma().isPresent() && cast.lisa().isPresent()),
                    GLANCE_TICKS);
            return false;
        }
        ranAway |= runsAwayBefore(() -> started() || cannotStart(), ANSWER_TICKS);
        if (cast.comma().isEmpty() && steps > 0) {
            // dalle may be waiting for liSa before it starts coMMa.
            await(() -> started() || cannotStart(), (GeneratedText.SENTENCES + 1) * PACE_TICKS);
        }
        if (!started() && cast.children().size() < 2) {
            await(() -> cast.children().size() >= 2, 10);
        }
        return started();
    }

    private boolean started() {
        return cast.comma().isPresent()
                && cast.lisa().isPresent()
                && !cast.textsOpened().isEmpty();
    }

    private boolean cannotStart() {
        return breakdown != null
                || (cast.dalle().filter(dalle -> dalle.exited).isPresent()
                        && cast.children().stream().allMatch(child -> child.process.ended())
                        && cast.dalle().filter(dalle -> dalle.waits > 0).isPresent())
                || (cast.textsOpened().isEmpty() && cast.comma().isPresent() && lisaEnded());
    }

    public boolean await(BooleanSupplier condition, int ticks) {
        await(condition, ticks, false);
        return condition.getAsBoolean();
    }

    /** Waits, and tells whether that was in vain and ended with nobody sleeping. A known runaway is given up on early. */
    private boolean runsAwayBefore(BooleanSupplier condition, int ticks) {
        restlessAt = Math.max(restlessAt, guest.deadlineIn(RESTLESS_TICKS));
        eventsSinceSleep = 0;
        await(condition, ticks, stage.runaway());
        return !condition.getAsBoolean() && !crashed && isRestless();
    }

    private boolean isRestless() {
        return eventsSinceSleep >= RESTLESS_EVENTS || guest.deadlineIn(0) >= restlessAt;
    }

    private void await(BooleanSupplier condition, int ticks, boolean untilRestless) {
        long deadline = guest.deadlineIn(ticks);
        for (int events = 0; events < MAX_EVENTS && !crashed && !condition.getAsBoolean(); events++) {
            Event event = guest.next(untilRestless ? Math.min(deadline, restlessAt) : deadline);
            if (event instanceof Event.TimeUp) {
                break;
            }
            eventsSinceSleep++;
            handle(event);
            if (untilRestless && isRestless()) {
                break;
            }
        }
    }

    boolean ranAway() {
        return ranAway;
    }

    private void handle(Event event) {
        if (event instanceof Event.Called called) {
            cast.observe(called.call()).ifPresent(actor -> onCall(actor, called.call()));
        } else if (event instanceof Event.Crashed crash) {
            crashed = true;
            breakdown = breakdown == null ? diary.crash(crash) : breakdown;
        } else if (event instanceof Event.Faulted fault && fault.returnedFromMain()) {
            // Untidy, but it is an ending.
            cast.actorOf(fault.process()).ifPresent(this::onExit);
        } else if (event instanceof Event.Faulted fault && breakdown == null) {
            breakdown = diary.fault(
                    fault,
                    stage.programs().program(fault.process().program()).orElseGet(() -> ElfImage.of(new byte[0])));
        }
    }

    private void onCall(ProcessRecord actor, Call call) {
        diary.note(call);
        if (call.is("fork") && steps == 0 && cast.lisa().isEmpty()) {
            framesAtLastStep = frames();
        } else if (call.is("read") && call.argument(0) == 0) {
            inputWanted = call.argument(2);
            consumeInput();
        } else if (call.is("exit")) {
            onExit(actor);
        } else if (call.is("sleep")) {
            int ticks = onSleep(actor, call.argument(0));
            restlessAt =
                    Math.max(restlessAt, guest.deadlineIn(Math.min(ticks, LONGEST_CREDIBLE_SLEEP) + RESTLESS_TICKS));
            eventsSinceSleep = 0;
            if (ticks != call.argument(0)) {
                call.replaceArgument(0, ticks);
            }
        }
    }

    /** Returns how long the sleep is to last. */
    private int onSleep(ProcessRecord actor, int ticks) {
        if (cast.lisa().filter(actor::equals).isPresent()) {
            if (hurried) {
                return Math.min(ticks, 1);
            }
            if (!changedSinceStep()) {
                return Math.min(ticks, longestHold);
            }
            framesAtLastStep = frames();
            steps++;
            outputAtLastStep = actor.outputSize();
            sleepsAtLastStep = actor.sleeps.size();
            return Math.min(Math.max(ticks, PACE_TICKS), longestHold);
        }
        // While coMMa or its start is held up, a sentence would go by unasked.
        boolean holdsUpComma = actor.readsConsole ? !steering : !started();
        return holdsUpComma ? Math.min(ticks, LONGEST_HOLD_UP) : ticks;
    }

    /** From now on liSa hardly sleeps, and makes no steps. */
    public void hurry() {
        hurried = true;
    }

    /** In ticks. */
    long now() {
        return guest.deadlineIn(0) / (guest.deadlineIn(1) - guest.deadlineIn(0));
    }

    /** From now on liSa sleeps only as long as questions that took so many ticks may need: idle ticks are dear. */
    void shortenSleeps(long ticksOfQuestions) {
        long needed = 3 * ticksOfQuestions + SPARE_HOLD_TICKS;
        longestHold = needed < PACE_TICKS ? (int) needed : longestHold;
    }

    boolean shortensSleeps() {
        return longestHold < PACE_TICKS;
    }

    private void onExit(ProcessRecord actor) {
        cast.ended(actor);
        if (actor.readsConsole) {
            framesAtCommaExit = frames();
        }
    }

    /** A read with nothing left to give blocks: that is how we know that coMMa has answered. */
    private void consumeInput() {
        if (unreadInput > 0 && inputWanted > 0) {
            unreadInput -= Math.min(unreadInput, inputWanted);
            inputWanted = 0;
        }
    }

    /** Types a command, and waits until coMMa reads again or ends. */
    public Answer ask(UserCommand command) {
        ProcessRecord comma = cast.comma().orElseThrow();
        String before = frames();
        boolean unchanged = before.equals(framesAtLastStep);
        int stepsBefore = steps;
        int position = comma.outputSize();
        guest.typeLine(dialect.line(command));
        unreadInput += dialect.line(command).length() + 1;
        consumeInput();
        steering = command != UserCommand.LATEST && command != UserCommand.GLOBAL;
        BooleanSupplier answered = () -> inputWanted > 0 || comma.process.ended();
        // A coMMa that waits for liSa to take the command is done only when the indicator is as it was.
        boolean changedMeanwhile = !await(answered, GLANCE_TICKS) && !comma.exited && !frames().equals(before);
        await(answered, ANSWER_TICKS);
        String after = comma.exited ? framesAtCommaExit : frames();
        if (unchanged && steps == stepsBefore && command != UserCommand.RESUME) {
            framesAtLastStep = frames();
        }
        return new Answer(comma.outputFrom(position), changedMeanwhile || !after.equals(before));
    }

    /** Waits for liSa to get past a count of steps, to end, or to stay still for longer than a sentence can take. */
    public Move awaitStepAfter(int count) {
        for (int naps = 0; naps < MAX_NAPS_IN_A_STEP && awaitNap(count); naps++) {
            // A liSa that sleeps after each word shows nothing until the sentence is over.
        }
        if (steps > count) {
            return Move.STEP;
        }
        return lisaEnded() || crashed ? Move.ENDED : Move.QUIET;
    }

    /** Whether the next thing that liSa does, besides polling, is to start a long sleep that is no step. */
    private boolean awaitNap(int count) {
        ProcessRecord lisa = cast.lisa().orElseThrow();
        int window = 2 * Math.max(PACE_TICKS, Math.min(lisa.longestSleep, LONGEST_CREDIBLE_SLEEP)) + 20;
        int naps = lisa.naps;
        long polled = lisa.ticksPolled;
        String before = frames();
        BooleanSupplier moved = () -> steps > count || lisaEnded();
        // Polls measure the guest's own time, however loaded the host is.
        ranAway |= runsAwayBefore(
                        () -> moved.getAsBoolean() || lisa.naps > naps || lisa.ticksPolled - polled >= window, window)
                && frames().equals(before);
        return !moved.getAsBoolean() && lisa.naps > naps;
    }

    public boolean lisaEnded() {
        return cast.lisa().filter(lisa -> lisa.process.ended()).isPresent();
    }

    public int steps() {
        return steps;
    }

    /** The sleeps of liSa's work, without those of a liSa that idles at the end of the file. */
    List<Integer> workingSleeps() {
        return cast.lisa()
                .map(lisa -> lisa.exited || steps == 0 ? lisa.sleeps : lisa.sleeps.subList(0, sleepsAtLastStep))
                .map(List::copyOf)
                .orElse(List.of());
    }

    public String lisaOutputSinceStep() {
        return cast.lisa().map(lisa -> lisa.outputFrom(outputAtLastStep)).orElse("");
    }

    String lisaOutputBeforeStep() {
        return cast.lisa().map(lisa -> lisa.outputBetween(0, outputAtLastStep)).orElse("");
    }

    boolean changedSinceStep() {
        return !frames().equals(framesAtLastStep);
    }

    private String frames() {
        return contents(cast.watchedFrames());
    }

    /** What the shared frames hold now, a character a byte. */
    public String sharedMemory() {
        return contents(cast.sharedFrames());
    }

    private String contents(Collection<Integer> frames) {
        StringBuilder bytes = new StringBuilder();
        for (int frame : frames) {
            bytes.append(new String(guest.memory().read(frame, AddressSpace.PAGE_SIZE), StandardCharsets.ISO_8859_1));
        }
        return bytes.toString();
    }

    /** The first panic or fault. */
    public Optional<Verdict> breakdown() {
        return Optional.ofNullable(breakdown);
    }

    /** What a failure of this run is explained with. */
    public RunEvidence scene() {
        return new RunEvidence(
                cast.refused(), cast.refused().map(cast::describeRefusal), breakdown, diary.clues(List.of(), null));
    }

    @Override
    public void close() {
        guest.close();
    }
}
