package grade.probe.console;

import grade.guest.Bench;
import grade.guest.Call;
import grade.guest.Event;
import grade.guest.Guest;
import grade.guest.GuestProcess;
import grade.guest.SystemFiles;
import grade.guest.image.ElfImage;
import grade.probe.Diary;
import grade.probe.Verdict;
import grade.rubric.ConsoleStep;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Types the steps of one console check. Whether a command started, ended or was killed is read from its system calls and
 * faults, so only the texts are taken from the console.
 */
final class ConsoleRun {
    /** For the last output to arrive. */
    private static final int SETTLE_TICKS = 5;

    private static final int MOST_CALLS = 200_000;

    private final Guest guest;
    private final SystemFiles files;
    private final int seconds;
    private final Diary diary;
    private @Nullable GuestProcess shell;
    private Command command = new Command();
    private Event.@Nullable Crashed crash;
    private Event.@Nullable Faulted fault;
    private int calls;

    /** How far the shell has got with one command line. */
    private static final class Command {
        boolean taken;
        boolean forked;
        boolean started;
        boolean reading;
        boolean ended;
    }

    ConsoleRun(Guest guest, SystemFiles files, int seconds) {
        this.guest = guest;
        this.files = files;
        this.seconds = seconds;
        diary = new Diary(
                guest, files.kernel(), process -> process.program().isEmpty() ? "the shell" : process.program());
    }

    Verdict run(List<ConsoleStep> steps) {
        List<String> seen = new ArrayList<>();
        for (int i = 0; i < steps.size(); i++) {
            Verdict verdict = take(steps.get(i), i + 1 < steps.size() ? steps.get(i + 1) : null);
            if (!verdict.passed()) {
                return verdict;
            }
            seen.add(verdict.observed());
        }
        return Verdict.pass(String.join(" ", seen));
    }

    private Verdict take(ConsoleStep step, @Nullable ConsoleStep next) {
        if (step.run() != null) {
            command = new Command();
        } else if (command.ended) {
            return fail("The command ended before \"" + step.line() + "\" could be typed.");
        }
        fault = null;
        guest.console().takeNew();
        StepOutput output = new StepOutput(step);
        guest.typeLine(step.line());
        long deadline = guest.deadlineIn(seconds * Bench.TICKS_PER_SECOND);
        boolean over = false;
        while (!over && canGoOn() && guest.deadlineIn(0) < deadline) {
            follow(SETTLE_TICKS, output);
            over = !guest.hasOpenFault() && (command.ended || canLeaveRunning(step, next, output));
        }
        follow(SETTLE_TICKS, output);
        return judge(step, output, over);
    }

    /** A command need not end if it is to be typed at, or has given its answer to the last line. */
    private boolean canLeaveRunning(ConsoleStep step, @Nullable ConsoleStep next, StepOutput output) {
        boolean mayRun = next == null ? step.type() != null && step.reject().isEmpty() : next.type() != null;
        return mayRun
                && command.reading
                && (fault != null || !step.mustBeKilled())
                && output.missing().isEmpty();
    }

    private boolean canGoOn() {
        return crash == null && calls < MOST_CALLS;
    }

    private void follow(int ticks, StepOutput output) {
        long until = guest.deadlineIn(ticks);
        while (canGoOn()) {
            Event event = guest.next(until);
            output.append(guest.console().takeNew());
            if (event instanceof Event.Called called) {
                onCall(called.call());
            } else if (event instanceof Event.Crashed crashed) {
                crash = crashed;
            } else if (event instanceof Event.Faulted faulted) {
                command.started |= faulted.process().hasExeced();
                // A main that returns has done its work, though xv6 then kills it.
                fault = fault == null && !faulted.returnedFromMain() ? faulted : fault;
            } else if (event instanceof Event.TimeUp) {
                return;
            }
        }
    }

    private void onCall(Call call) {
        calls++;
        GuestProcess process = call.process();
        if (shell == null && call.is("read")) {
            shell = process;
        }
        diary.note(call);
        if (process.equals(shell)) {
            command.ended |= command.taken && call.is("read");
            command.taken |= !call.is("read");
            command.forked |= call.is("fork");
        } else if (process.hasExeced()) {
            command.started = true;
            command.reading |= call.is("read") && call.argument(0) == 0;
        }
    }

    private Verdict judge(ConsoleStep step, StepOutput output, boolean over) {
        String after = "After \"" + step.line() + "\", ";
        if (crash != null) {
            return diary.crash(crash);
        }
        if (command.ended && command.forked && !command.started) {
            String program = step.line().strip().split("\\s+", 2)[0];
            return fail("The shell could not start \"" + step.line()
                            + "\". Is the program listed under UPROGS in the Makefile?")
                    .about(List.of("no program " + program));
        }
        if (fault != null && !step.mustBeKilled()) {
            return diary.fault(fault, files.program(fault.process().program()).orElse(ElfImage.of(new byte[0])));
        }
        if (fault == null && step.mustBeKilled()) {
            return fail(after + "the kernel had to kill the process, but it "
                    + (command.ended ? "ran to its end." : "went on running."));
        }
        String shown = "the console showed " + output.quoted();
        Optional<String> wrong = output.missing()
                .map(missing -> "; expected " + missing + ".")
                .or(() -> output.rejected().map(text -> "; it must not show \"" + text + "\"."));
        if (wrong.isPresent()) {
            return fail(after + shown + wrong.get());
        }
        if (!over) {
            return fail(after + "the command did not finish within "
                    + (calls < MOST_CALLS ? seconds + " s of the guest's time." : MOST_CALLS + " system calls."));
        }
        return Verdict.pass(
                after + (fault == null ? shown : "the kernel killed the process for " + fault.cause()) + ".");
    }

    private Verdict fail(String observed) {
        return Verdict.fail(observed, diary.clues(List.of(), null));
    }
}
