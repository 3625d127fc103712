package grade.probe;

import grade.diagnosis.Lead;
import grade.guest.AddressSpace;
import grade.guest.Bench;
import grade.guest.Call;
import grade.guest.Event;
import grade.guest.Guest;
import grade.guest.GuestProcess;
import grade.guest.image.ElfImage;
import grade.probe.check.CheckResult;
import grade.probe.check.Checkpoint;
import grade.probe.check.FatalAccesses;
import grade.probe.check.FrameChecks;
import grade.probe.check.MarkedRegions;
import grade.probe.program.ProbeProgram;
import grade.probe.program.ProgramLaunch;
import grade.probe.race.InterleavingSearch;
import grade.probe.race.InterleavingStory;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Starts one probe program from the shell, and judges its checkpoints until it is done or one fails. */
final class ProbeRun {
    private static final int MAX_CALLS = 20_000;
    private static final int TOLD_STEPS = 4;
    private static final long BAN_POLL_NANOS = 2_000_000;

    /** To give all of memory back, and to take it once more. */
    private static final int CENSUS_TICKS = 10 * Bench.TICKS_PER_SECOND;

    private final Guest guest;
    private final ProbeProgram program;
    private final ElfImage kernel;
    private final Diary diary;
    private final MarkedRegions regions = new MarkedRegions();
    private final List<CheckResult> steps = new ArrayList<>();
    private final Set<GuestProcess> family = new LinkedHashSet<>();
    private final Predicate<String> passes;
    private final Map<GuestProcess, Integer> continuations = new HashMap<>();
    private final FatalAccesses fatal = new FatalAccesses();
    private @Nullable FrameChecks frames;
    private @Nullable InterleavingSearch race;
    private @Nullable Ban ban;
    private @Nullable String excuse;
    private @Nullable Verdict verdict;
    private List<String> topics = List.of();
    private Verdict.@Nullable Blame declared;
    private boolean done;
    private boolean decisive;
    private int reach;
    private long deadline;

    /** No frame may be added to a process that has this many. */
    private record Ban(String what, AddressSpace space, int pages) {}

    /** {@code passes} tells whether the kernel passes another probe. */
    ProbeRun(Guest guest, ProbeProgram program, ElfImage kernel, Predicate<String> passes) {
        this.guest = guest;
        this.program = program;
        this.kernel = kernel;
        this.passes = passes;
        diary = new Diary(guest, kernel, this::nameOf);
    }

    ProbeAttempt run(ProgramLaunch launch, int seconds) {
        ProgramLaunch.lines(launch.folder(), launch.parent()).forEach(guest::typeLine);
        deadline = guest.deadlineIn(seconds * Bench.TICKS_PER_SECOND);
        for (int calls = 0; verdict == null; calls++) {
            if (done && !guest.hasOpenFault()) {
                verdict = Verdict.pass(summary());
            } else if (calls > MAX_CALLS) {
                broke(Verdict.fail(
                        "The system made " + MAX_CALLS + " system calls and the probe did not finish.", clues()));
            } else {
                long until = ban == null ? deadline : Math.min(deadline, guest.deadlineIn(0) + BAN_POLL_NANOS);
                handle(guest.next(until), launch.parent(), seconds);
            }
        }
        return new ProbeAttempt(withInterleaving(verdict), steps, reach, decisive);
    }

    private void handle(Event event, String command, int seconds) {
        if (event instanceof Event.Called called) {
            onCall(called.call(), command);
        } else if (event instanceof Event.Crashed crash) {
            broke(diary.crash(crash));
        } else if (event instanceof Event.Faulted fault) {
            if (fatal.awaitsDeathOf(fault.process())) {
                return;
            }
            broke(
                    family.contains(fault.process()) || belongs(fault.process(), command)
                            ? diary.fault(fault, program.elf())
                            : diary.fault(fault, ElfImage.of(new byte[0])));
            follow(Lead.NotDone::new);
        } else if (ban != null && ban.space().userPages().size() > ban.pages()) {
            judge(CheckResult.failed(
                    "allocation",
                    ban.what() + " began to allocate frames, and was not refused at once.",
                    guest.callsInProgress().values().stream()
                            .map(stack -> new CheckResult.KernelStack("Where the kernel was allocating", stack))
                            .toArray(CheckResult.KernelStack[]::new)));
            follow(Lead.NotRefused::new);
        } else if (event instanceof Event.TimeUp && (guest.deadlineIn(0) >= deadline || guest.hangsAgain())) {
            broke(diary.hang(seconds).orElseGet(() -> Verdict.fail(stalled(seconds), clues())));
        }
    }

    private boolean belongs(GuestProcess process, String command) {
        return process.program().equals(command) || family.stream().anyMatch(process::descendsFrom);
    }

    private void onCall(Call call, String command) {
        if (!belongs(call.process(), command)) {
            return;
        }
        family.add(call.process());
        if (!program.isCheckpoint(call)) {
            diary.note(call);
        } else if (!done) {
            reach++;
            Checkpoint.of(call).ifPresent(point -> {
                onCheckpoint(point);
                follow(() -> leadAt(point));
            });
        }
    }

    private void onCheckpoint(Checkpoint point) {
        switch (point.operation()) {
            case EXPECT, SET_UP -> {
                CheckResult step =
                        CheckResult.ofRange(point.text(), point.operand(0), point.operand(1), point.operand(2));
                if (point.operation() == Checkpoint.Operation.EXPECT) {
                    judge(step);
                } else if (!step.passed()) {
                    judge(step, Verdict.Blame.SET_UP);
                }
            }
            case DONE -> done = true;
            case NO_MORE_TRIES -> decisive = true;
            case EXCUSE_CRASH -> excuse = point.text();
            case MARK_REGION -> regions.mark(point);
            case SAME_FRAMES -> judge(regions.sameFrames(point));
            case OTHER_FRAMES -> judge(regions.otherFrames(point));
            case MAPPED -> judge(regions.mapped(point));
            case MAPPED_ADDRESS -> point.reply(regions.mappedAddress(point));
            case ALLOCATED -> judge(frames().stillAllocated(regions.of(point)));
            case COUNT_FRAMES -> frames().count();
            case FRAMES_MISSING -> point.reply(frames().missing());
            case NO_LEAK -> judge(frames().noLeak());
            case SEES_FREE_LIST -> point.reply(frames().seesFreeList() ? 1 : 0);
            case CENSUS -> {
                frames().takeCensus(point.space(), point.operand(0));
                deadline = Math.max(deadline, guest.deadlineIn(CENSUS_TICKS));
            }
            case FATAL_ACCESS -> fatal.announce(point);
            case SURVIVED -> judge(fatal.survived(point));
            case REAPED ->
                fatal.reaped(guest).ifPresent(death -> {
                    judge(death);
                    point.reply(1);
                });
            case JOIN_RACE -> race().join(point);
            case NEXT_ORDER -> race().nextRound(point).ifPresent(this::judge);
            case PARTNER_BUSY -> race().tellIfBusy(point);
            case FORBID_ALLOCATION ->
                ban = point.text().isEmpty()
                        ? null
                        : new Ban(
                                point.text(),
                                point.space(),
                                point.space().userPages().size());
            case TESTING -> declare(Verdict.Blame.OWN, point.text());
            case RELYING_ON -> declare(Verdict.Blame.SET_UP, point.text());
            case PASSES -> point.reply(passes.test(point.text()) ? 1 : 0);
            case CONTINUATION ->
                point.reply(Objects.requireNonNullElse(
                        continuations.put(point.call().process(), point.operand(0)), 0));
            case KERNEL_WORDS ->
                point.reply(guest.kernelWords(word -> word == point.operand(0)).size());
            case DIRECTORY_WORDS -> {
                int directory = point.space().directory();
                point.reply(guest.kernelWords(word -> (word & ~AddressSpace.KERNEL_BASE) == directory)
                        .size());
            }
        }
    }

    private void follow(Supplier<Lead> lead) {
        if (verdict != null && !verdict.passed()) {
            verdict = verdict.following(List.of(lead.get()));
        }
    }

    private Lead leadAt(Checkpoint point) {
        return switch (point.operation()) {
            case EXPECT, SET_UP -> new Lead.WrongValue(Checkpoint.argumentOf(0), point.operand(1), point.operand(2));
            case SAME_FRAMES, OTHER_FRAMES ->
                new Lead.WrongPages(regions.of(point).frames(), Checkpoint.argumentOf(1));
            case MAPPED -> new Lead.WrongPages(regions.of(point).frames(), -1);
            case ALLOCATED -> new Lead.FreedFrames(regions.of(point).frames());
            case NO_LEAK -> new Lead.LeakedFrames(frames().gone());
            default -> new Lead.NotDone();
        };
    }

    private FrameChecks frames() {
        if (frames == null) {
            frames = new FrameChecks(guest, kernel);
        }
        return frames;
    }

    private InterleavingSearch race() {
        if (race == null) {
            race = new InterleavingSearch(guest, kernel);
        }
        return race;
    }

    /** A failure in the middle of a search for a race shows the order of steps that led to it. */
    private Verdict withInterleaving(Verdict found) {
        Clues clues = found.clues();
        if (race == null || clues == null) {
            return found;
        }
        InterleavingStory story = race.lastRound();
        return new Verdict(
                false,
                (found.observed() + " " + story.sentence()).strip(),
                clues.showing(story),
                found.blame(),
                found.topics());
    }

    /** A helper's step is no set-up in the probe that tests that very step. */
    private void declare(Verdict.Blame blame, String words) {
        List<String> named =
                Stream.of(words.split(" ", -1)).filter(word -> !word.isEmpty()).toList();
        boolean tested = declared == Verdict.Blame.OWN && !named.isEmpty() && topics.contains(named.get(0));
        if (blame == Verdict.Blame.OWN || !tested) {
            declared = blame;
            topics = named;
        }
    }

    private void judge(CheckResult step) {
        judge(step, Verdict.Blame.OWN);
    }

    /** The blame is what the probe has declared, if it has. */
    private void judge(CheckResult step, Verdict.Blame otherwise) {
        steps.add(step);
        if (!step.passed()) {
            verdict = Verdict.fail(step.sentence(), diary.clues(traces(step).toList(), step.mapping()))
                    .about(topics)
                    .about(step.symptom().isEmpty() ? List.of() : List.of(step.symptom()))
                    .blamedOn(Objects.requireNonNullElse(declared, otherwise));
        }
    }

    private Stream<Clues.Trace> traces(CheckResult step) {
        return step.traces().stream().map(stack -> diary.kernelTrace(stack.title(), stack.addresses()));
    }

    /** The run ended outside any check. A double free before that is the likelier cause, so it is told first. */
    private void broke(Verdict failure) {
        Optional<CheckResult> cause = Optional.ofNullable(frames).flatMap(checks -> checks.doubleFree("leak"));
        Clues clues = failure.clues();
        Verdict told = failure;
        if (cause.isPresent() && clues != null) {
            List<Clues.Trace> traces =
                    Stream.concat(traces(cause.get()), clues.traces().stream()).toList();
            told = Verdict.fail(cause.get().sentence() + " " + failure.observed(), diary.clues(traces, null));
        }
        verdict = excuse != null
                ? Verdict.pass(summary() + " " + excuse)
                : told.about(failure.topics())
                        .about(reach == 0 ? List.of(Subject.STARTING) : topics)
                        .blamedOn(Objects.requireNonNullElse(declared, Verdict.Blame.OWN));
    }

    private String stalled(int seconds) {
        if (family.isEmpty()) {
            return "The shell did not get the probe running within " + seconds + " s of the guest's time.";
        }
        return "The probe did not finish within " + seconds + " s of the guest's time. The last calls were: "
                + family.stream()
                        .limit(TOLD_STEPS)
                        .flatMap(process -> process.lastCall().map(call -> call + " by " + nameOf(process)).stream())
                        .collect(Collectors.joining("; "))
                + ".";
    }

    private Clues clues() {
        return diary.clues(List.of(), null);
    }

    private String summary() {
        List<String> sentences =
                steps.stream().map(CheckResult::sentence).distinct().toList();
        return sentences.isEmpty()
                ? "The probe ran to its end."
                : String.join(" ", sentences.subList(Math.max(0, sentences.size() - TOLD_STEPS), sentences.size()));
    }

    private String nameOf(GuestProcess process) {
        if (regions.ownedBy(process)) {
            return "the parent";
        }
        if (family.stream().anyMatch(process::descendsFrom)) {
            return "the child";
        }
        return family.contains(process) ? "the probe" : "another process";
    }
}
