package grade.diagnosis;

import grade.build.GuestTools;
import grade.diagnosis.trace.Binary;
import grade.diagnosis.trace.FlowTrace;
import grade.diagnosis.trace.Routine;
import grade.diagnosis.trace.TracedCall;
import grade.guest.RecordedRun;
import grade.guest.SystemFiles;
import grade.guest.machine.FlowObserver.Action;
import grade.result.CodePlace;
import grade.source.SubmissionSources;
import grade.support.Internal;
import grade.support.Lazy;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the places for the failed probes of one submission. Safe to share between threads. */
@Internal
public final class FaultLocator {
    private static final int KEPT_TRACES = 3;

    private final SystemFiles submission;
    private final SourceLocator locator;
    private final PlaceChooser chooser;
    private final SubmissionSources sources;

    /** Several failures of programs are mostly seen in one run. Traces are large, so few are kept. */
    private final IdentityHashMap<RecordedRun, Lazy<FlowTrace>> programTraces = new IdentityHashMap<>();

    public FaultLocator(SystemFiles submission, SubmissionSources sources, GuestTools tools) {
        this.submission = submission;
        this.sources = sources;
        locator = new SourceLocator(tools);
        chooser = new PlaceChooser(locator, sources);
    }

    /** Without a recorded run, only stacks can be followed. */
    public List<CodePlace> places(@Nullable RecordedRun run, List<Lead> leads) {
        if (sources.equals(SubmissionSources.NONE) || leads.isEmpty()) {
            return List.of();
        }
        boolean intoKernel = run != null
                && run.kernel().equals(submission.kernel())
                && leads.stream()
                        .anyMatch(lead -> lead instanceof Lead.InKernel
                                || (lead instanceof Lead.Stack stack
                                        && stack.code().equals(run.kernel())));
        FlowTrace trace = run == null ? null : intoKernel ? FlowTrace.of(run, submission, true) : programsOf(run);
        List<Suspect> found = new ArrayList<>();
        if (trace != null && !intoKernel) {
            new ProgramSuspects(trace, locator, found).unsetPointer();
        } else if (trace != null) {
            new ResultSuspects(trace, found).misreadArgument();
        }
        for (Lead lead : leads) {
            if (lead instanceof Lead.Stack stack) {
                stack(stack, trace, found);
            } else if (trace != null && trace.complete && !trace.calls.isEmpty()) {
                if (lead instanceof Lead.InKernel inKernel) {
                    inKernel(inKernel, trace, found);
                } else {
                    inPrograms(lead, trace, found);
                }
            }
        }
        if (leads.stream().anyMatch(Lead.FreedFrames.class::isInstance)) {
            // The general code that freed it is where a shared frame has to be told from others.
            found.stream().findFirst().map(Suspect::evenInHelpers).ifPresent(found::add);
        }
        // Without a replay, as when the system does not boot, any part of a kernel that stopped may have run.
        Supplier<Stream<Routine>> ran = () -> trace != null
                ? trace.steps.stream().map(step -> step.routine)
                : found.stream()
                        .limit(1)
                        .map(Suspect::binary)
                        .filter(binary -> binary.kernel)
                        .flatMap(Binary::routines);
        return chooser.choose(UnreachableCode.in(ran, sources, locator), found);
    }

    private FlowTrace programsOf(RecordedRun run) {
        Lazy<FlowTrace> trace;
        synchronized (programTraces) {
            if (programTraces.size() > KEPT_TRACES) {
                programTraces.clear();
            }
            trace = programTraces.computeIfAbsent(run, key -> new Lazy<>(() -> FlowTrace.of(run, submission, false)));
        }
        return trace.get();
    }

    private static void inKernel(Lead.InKernel lead, FlowTrace trace, List<Suspect> found) {
        TracedCall last = trace.calls.get(trace.calls.size() - 1);
        RecordSuspects records = new RecordSuspects(trace, found);
        if (lead instanceof Lead.WrongValue value) {
            new ResultSuspects(trace, found).follow(last, value);
        } else if (lead instanceof Lead.WrongPages pages) {
            new MappingSuspects(trace, found).pages(last, pages);
        } else if (lead instanceof Lead.LeakedFrames leak) {
            new FrameSuspects(trace, found).leaked(leak.numbers());
        } else if (lead instanceof Lead.FreedFrames freed) {
            BitSet numbers = new BitSet();
            freed.frames().forEach(frame -> numbers.set(frame >>> 12));
            new FrameSuspects(trace, found).mapperOf(numbers);
        } else if (lead instanceof Lead.NotRefused) {
            new ResultSuspects(trace, found).notRefused();
        } else {
            trace.lastCall(call -> call.trap.action == Action.FAULT)
                    .ifPresentOrElse(new MappingSuspects(trace, found)::faulted, records::omission);
        }
    }

    private void inPrograms(Lead lead, FlowTrace trace, List<Suspect> found) {
        if (lead instanceof Lead.WrongCall call) {
            new ProgramSuspects(trace, locator, found).call(call);
        } else if (lead instanceof Lead.Unreached unreached) {
            new ProgramSuspects(trace, locator, found).unreached(unreached.role());
        } else if (lead instanceof Lead.Stopped stopped) {
            new ProgramSuspects(trace, locator, found).stopped(stopped.role());
        } else if (lead instanceof Lead.Unshared unshared) {
            new ProgramSuspects(trace, locator, found).unshared(unshared.role());
        } else if (lead instanceof Lead.Output output) {
            new DialogueSuspects(trace, found).output(output);
        } else if (lead instanceof Lead.Command command) {
            new DialogueSuspects(trace, found).command(command.line());
        }
    }

    private void stack(Lead.Stack stack, @Nullable FlowTrace trace, List<Suspect> found) {
        Binary binary = trace != null && trace.kernel.elf.equals(stack.code())
                ? trace.kernel
                : Binary.of(stack.code(), submission);
        List<Integer> sites = new ArrayList<>();
        for (int i = 0; i < stack.addresses().size(); i++) {
            int address = stack.addresses().get(i);
            // A stack that was taken on entering a function, such as panic, is about its caller.
            if (i > 0 || binary.routineAt(address).start != address) {
                sites.add(i == 0 ? address : address - 1);
            }
        }
        found.add(new Suspect(
                binary, sites, Reasons.ofBacktrace(stack.title()), Suspect.Weight.STRONG, Suspect.Aim.LINE, false));
    }
}
