package grade.probe;

import grade.guest.AddressSpace;
import grade.guest.Bench;
import grade.guest.Call;
import grade.guest.Event;
import grade.guest.Guest;
import grade.guest.GuestProcess;
import grade.guest.image.ElfImage;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Starts one probe program from the shell, and judges its checkpoints until it is done or one fails. */
final class ProbeRun {
    private static final int MAX_CALLS = 20_000;
    private static final int TOLD_STEPS = 4;

    private final Guest guest;
    private final ProbeProgram program;
    private final ElfImage kernel;
    private final Diary diary;
    private final Regions regions = new Regions();
    private final List<Step> steps = new ArrayList<>();
    private final Set<GuestProcess> family = new LinkedHashSet<>();
    private @Nullable FrameLedger ledger;
    private @Nullable Ban ban;
    private @Nullable String excuse;
    private @Nullable Verdict verdict;
    private boolean done;
    private boolean decisive;
    private int reach;

    private record Ban(String what, Runnable lift) {}

    ProbeRun(Guest guest, ProbeProgram program, ElfImage kernel) {
        this.guest = guest;
        this.program = program;
        this.kernel = kernel;
        diary = new Diary(guest, kernel, this::nameOf);
    }

    Attempt run(String command, int seconds) {
        guest.typeLine(command);
        long deadline = guest.deadlineIn(seconds * Bench.TICKS_PER_SECOND);
        for (int calls = 0; verdict == null; calls++) {
            if (done && !guest.hasOpenFault()) {
                verdict = Verdict.pass(summary());
            } else if (calls > MAX_CALLS) {
                broke(Verdict.fail(
                        "The system made " + MAX_CALLS + " system calls and the probe did not finish.", clues()));
            } else {
                handle(guest.next(deadline), command, seconds);
            }
        }
        return new Attempt(verdict, steps, reach, decisive);
    }

    private void handle(Event event, String command, int seconds) {
        if (event instanceof Event.Called called) {
            onCall(called.call(), command);
        } else if (event instanceof Event.Crashed crash) {
            broke(diary.crash(crash));
        } else if (event instanceof Event.Faulted fault) {
            broke(
                    family.contains(fault.process()) || belongs(fault.process(), command)
                            ? diary.fault(fault, program.elf())
                            : diary.fault(fault, ElfImage.of(new byte[0])));
        } else if (event instanceof Event.Entered entered && ban != null) {
            judge(new Step(
                    "allocation",
                    false,
                    ban.what() + " began to allocate frames, and was not refused at once.",
                    List.of(diary.kernelTrace("The first frame was allocated by", entered.stack())),
                    null));
        } else if (event instanceof Event.TimeUp) {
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
            Checkpoint.of(call).ifPresent(this::onCheckpoint);
        }
    }

    private void onCheckpoint(Checkpoint point) {
        switch (point.operation()) {
            case EXPECT, SET_UP -> {
                Step step = Step.ofRange(point.text(), point.operand(0), point.operand(1), point.operand(2));
                if (!step.passed() || point.operation() == Checkpoint.Operation.EXPECT) {
                    judge(step);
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
            case ALLOCATED -> judge(ledger().stillAllocated(regions.of(point)));
            case COUNT_FRAMES -> ledger().count();
            case FRAMES_MISSING -> point.reply(ledger().missing());
            case NO_LEAK -> judge(ledger().noLeak());
            case FORBID_ALLOCATION -> forbidAllocation(point.text());
            case KERNEL_WORDS ->
                point.reply(guest.kernelWords(word -> word == point.operand(0)).size());
            case DIRECTORY_WORDS -> {
                int directory = point.space().directory();
                point.reply(guest.kernelWords(word -> (word & ~AddressSpace.KERNEL_BASE) == directory)
                        .size());
            }
        }
    }

    private FrameLedger ledger() {
        if (ledger == null) {
            ledger = new FrameLedger(guest.allocator(), kernel, diary);
        }
        return ledger;
    }

    private void forbidAllocation(String what) {
        if (ban != null) {
            ban.lift().run();
        }
        ban = what.isEmpty() ? null : new Ban(what, guest.watch("kalloc"));
    }

    private void judge(Step step) {
        steps.add(step);
        if (!step.passed()) {
            verdict = Verdict.fail(step.sentence(), diary.clues(step.traces(), step.mapping()));
        }
    }

    /** The run ended outside any check. A double free before that is the likelier cause, so it is told first. */
    private void broke(Verdict failure) {
        Optional<Step> cause = Optional.ofNullable(ledger).flatMap(frames -> frames.doubleFree("leak"));
        Clues clues = failure.clues();
        if (excuse != null) {
            verdict = Verdict.pass(summary() + " " + excuse);
        } else if (cause.isPresent() && clues != null) {
            List<Clues.Trace> traces = Stream.concat(cause.get().traces().stream(), clues.traces().stream())
                    .toList();
            verdict = Verdict.fail(cause.get().sentence() + " " + failure.observed(), diary.clues(traces, null));
        } else {
            verdict = failure;
        }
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
        List<String> sentences = steps.stream().map(Step::sentence).distinct().toList();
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
