package grade.guest;

import grade.guest.image.ElfImage;
import grade.guest.machine.CpuStepper;
import grade.guest.machine.Machine;
import grade.guest.machine.PhysicalMemory;
import grade.guest.machine.Registers;
import grade.guest.machine.Snapshot;
import grade.guest.machine.Stop;
import grade.support.Internal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** One running copy of a system, as a stream of events. It stands still between calls of {@link #next}. */
public final class Guest implements AutoCloseable {
    /** The console is drained, and the limits are checked, at least this often. */
    private static final long SLICE = 10 * Bench.TICK;

    /** For a call that has been seen to hang. No call of a homework needs nearly so many instructions. */
    private static final int SHORT_PATIENCE_TICKS = 5;

    private final Machine machine;
    private final int cpus;
    private final Bench bench;
    private final ElfImage kernel;
    private final SharedBreakpoints breakpoints;
    private final TrapWatcher traps;
    private final Syscalls syscalls;
    private final Console console = new Console();
    private final Deque<Event> events = new ArrayDeque<>();
    private Event.@Nullable Crashed crash;
    private Set<String> hangingCalls = Set.of();
    private final Map<Call, Long> busySince = new HashMap<>();
    private boolean panicking;
    private boolean following;

    Guest(Machine machine, int cpus, Bench bench, ElfImage kernel, Syscalls syscalls) {
        this.cpus = cpus;
        this.machine = machine;
        this.bench = bench;
        this.kernel = kernel;
        this.syscalls = syscalls;
        breakpoints = new SharedBreakpoints(machine);
        traps = new TrapWatcher(machine, bench, breakpoints, syscalls, events::add);
        kernel.symbol("panic").ifPresent(panic -> breakpoints.add(panic.address(), this::onPanic));
    }

    void followProcesses() {
        if (!following) {
            traps.attach();
        }
        following = true;
    }

    /** The next event, or {@link Event.TimeUp} at the deadline. After a crash it is always that crash. */
    public Event next(long deadline) {
        while (events.isEmpty()) {
            if (crash != null) {
                letPanicPrint();
                return crash;
            }
            long left = deadline - timeHad();
            if (left <= 0 || hangsAgain()) {
                return new Event.TimeUp();
            }
            step(machine.now() + Math.min(left, hangingCalls.isEmpty() ? SLICE : Bench.TICK));
        }
        return events.remove();
    }

    /** Time is up early when one of these calls, which took all the time of an earlier run, keeps a CPU busy again. */
    @Internal
    public void suspectHangIn(Set<String> calls) {
        hangingCalls = calls;
    }

    @Internal
    public boolean hangsAgain() {
        return !hangingCalls.isEmpty()
                && callsInProgress().keySet().stream()
                        .filter(call -> hangingCalls.contains(call.name()))
                        .anyMatch(call -> timeHad() - busySince.computeIfAbsent(call, first -> timeHad())
                                >= bench.patience(SHORT_PATIENCE_TICKS));
    }

    private long timeHad() {
        return machine.now() - machine.timeLost();
    }

    private void step(long deadline) {
        bench.checkHostClock();
        Stop stop = machine.run(deadline);
        console.append(machine.takeOutput());
        if (stop instanceof Stop.Breakpoint breakpoint) {
            breakpoints.reached(breakpoint);
        } else if (stop instanceof Stop.Reset reset) {
            crash = new Event.Crashed("reset the machine (" + reset.cause() + ")", null, List.of());
        }
        int limit = bench.limits().consoleKilobytes();
        if (crash == null && console.bytesPrinted() > 1024L * limit) {
            crash = new Event.Crashed(
                    "printed more than " + limit + " KB (the limit console_kilobytes)", null, List.of());
        }
        traps.settleFaults(crash == null ? machine.now() : Long.MAX_VALUE);
    }

    private void onPanic(Registers registers) {
        AddressSpace space = new AddressSpace(machine, registers.cr3());
        Optional<TrapWatcher.KernelFault> fault = traps.faultOn(registers.esp());
        String message = space.readString(space.readInt(registers.esp() + 4)).strip();
        crash = new Event.Crashed(
                "panicked with \"" + message + "\""
                        + fault.map(found -> " after " + found.cause()).orElse(""),
                traps.callServedOn(registers.esp()).orElse(null),
                fault.map(TrapWatcher.KernelFault::stack).orElseGet(() -> stackAtEntry(registers)));
        panicking = true;
    }

    private void letPanicPrint() {
        long until = machine.now() + 2 * Bench.TICK;
        for (int stops = 0; panicking && stops < 100; stops++) {
            panicking = machine.run(until) instanceof Stop.Breakpoint;
            console.append(machine.takeOutput());
        }
        panicking = false;
    }

    /** The stack of a CPU at the first instruction of a function, which has no frame of its own yet. */
    List<Integer> stackAtEntry(Registers registers) {
        AddressSpace space = new AddressSpace(machine, registers.cr3());
        return space.callers(List.of(registers.eip(), space.readInt(registers.esp())), registers.ebp());
    }

    /** Reports each entry to a kernel function, until the returned action is run. */
    public Runnable watch(String function) {
        ElfImage.Symbol symbol = kernel.symbol(function)
                .orElseThrow(() -> new Unobservable("the kernel has no function named " + function));
        return breakpoints.add(symbol.address(), entry -> events.add(new Event.Entered(function, stackAtEntry(entry))))
                ::cancel;
    }

    /** The calls that a CPU is executing in the kernel right now, each with its stack. */
    public Map<Call, List<Integer>> callsInProgress() {
        Map<Call, List<Integer>> running = new LinkedHashMap<>();
        for (int cpu = 0; cpu < cpus; cpu++) {
            Registers now = machine.registers(cpu);
            if (!now.inUserMode()) {
                List<Integer> stack = new AddressSpace(machine, now.cr3()).callers(List.of(now.eip()), now.ebp());
                traps.callServedOn(now.esp()).ifPresent(call -> running.put(call, stack));
            }
        }
        return running;
    }

    /** Whether a process has faulted and may yet turn out to have died of it. */
    public boolean hasOpenFault() {
        return traps.hasOpenFault();
    }

    /** The process is known to have died of its fault, which was expected and is not reported. */
    @Internal
    public void acceptDeathOf(GuestProcess process) {
        traps.bury(process);
    }

    /** Calls that are made while it steps are not reported. */
    @Internal
    public CpuStepper stepper() {
        if (cpus < 2) {
            throw new Unobservable("the system has one CPU");
        }
        return machine.stepper()
                .orElseThrow(
                        () -> new Unobservable("only the embedded emulator can choose the order of two CPUs' steps"));
    }

    /** The deadline for what should take at most this many ticks from now. */
    public long deadlineIn(int ticks) {
        return timeHad() + bench.patience(ticks);
    }

    public void typeLine(String line) {
        machine.type((line + "\n").getBytes(StandardCharsets.UTF_8));
    }

    public PhysicalMemory memory() {
        return machine;
    }

    public Console console() {
        return console;
    }

    /** The addresses of the words in the kernel's variables that pass a test. */
    public List<Integer> kernelWords(IntPredicate test) {
        List<Integer> found = new ArrayList<>();
        for (ElfImage.Segment segment : kernel.segments()) {
            if (segment.writable() && segment.address() < 0) {
                int start = segment.address() & -4;
                int size = (int) Math.min(Integer.toUnsignedLong(segment.memorySize()), 64 << 20);
                ByteBuffer data = ByteBuffer.wrap(machine.read(start - AddressSpace.KERNEL_BASE, size))
                        .order(ByteOrder.LITTLE_ENDIAN);
                for (int at = 0; at + 4 <= size; at += 4) {
                    if (test.test(data.getInt(at))) {
                        found.add(start + at);
                    }
                }
            }
        }
        return found;
    }

    /** Finds the kernel's list of free frames, which must be sound now. */
    public Allocator allocator() {
        Allocator allocator = Allocator.find(this, kernel);
        if (bench.emulator().deterministic()) {
            allocator.recordHistory(kernel, breakpoints);
        }
        return allocator;
    }

    /** The run so far, where the machine can repeat it. */
    @Internal
    public Optional<RecordedRun> recorded() {
        return machine.recording().map(recording -> new RecordedRun(recording, kernel, syscalls));
    }

    Snapshot freeze() {
        return machine.snapshot();
    }

    @Override
    public void close() {
        machine.close();
    }
}
