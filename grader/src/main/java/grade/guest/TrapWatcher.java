package grade.guest;

import grade.guest.machine.Machine;
import grade.guest.machine.Registers;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** Follows processes through the interrupt table: their system calls, the results, and their faults. */
final class TrapWatcher {
    private static final int SYSCALL_VECTOR = 0x40;
    private static final int PAGE_FAULT = 14;

    /** A kernel may mend a fault, by mapping a page on demand. One that has not done so by now has killed the process. */
    private static final int FAULT_GRACE_TICKS = 20;

    private final Machine machine;
    private final Bench bench;
    private final SharedBreakpoints breakpoints;
    private final Syscalls syscalls;
    private final Consumer<Event> events;
    private final Map<Integer, GuestProcess> byKernelStack = new HashMap<>();
    private final Deque<GuestProcess> unseenChildrenOf = new ArrayDeque<>();
    private final Map<GuestProcess, SharedBreakpoints.Watch> awaitedReturns = new HashMap<>();
    private final List<Suspect> suspects = new ArrayList<>();
    private final Map<Integer, KernelFault> kernelFaults = new HashMap<>();

    private record Suspect(Event.Faulted fault, long fatalAt) {}

    /** A fault in the kernel's own code, which the panic that follows does not show. */
    record KernelFault(String cause, List<Integer> stack) {}

    TrapWatcher(
            Machine machine, Bench bench, SharedBreakpoints breakpoints, Syscalls syscalls, Consumer<Event> events) {
        this.machine = machine;
        this.bench = bench;
        this.breakpoints = breakpoints;
        this.syscalls = syscalls;
        this.events = events;
    }

    /** Starts watching; the kernel must have set up its interrupt table. */
    void attach() {
        AddressSpace space = spaceOf(machine.registers(0));
        int table = machine.interruptTable(0);
        breakpoints.add(handler(space, table, SYSCALL_VECTOR), this::onSyscall);
        for (int vector : new int[] {0, 6, 13, PAGE_FAULT}) {
            breakpoints.add(handler(space, table, vector), registers -> onFault(vector, registers));
        }
    }

    private static int handler(AddressSpace space, int table, int vector) {
        int[] gate = space.readInts(table + 8 * vector, 2);
        return (gate[0] & 0xffff) | (gate[1] & 0xffff0000);
    }

    private AddressSpace spaceOf(Registers registers) {
        return new AddressSpace(machine, registers.cr3());
    }

    private void onSyscall(Registers registers) {
        int[] pushed = spaceOf(registers).readInts(registers.esp(), 4);
        if ((pushed[1] & 3) != 3) {
            return;
        }
        GuestProcess process = identify(registers);
        Syscalls.Syscall syscall = syscalls.byNumber(registers.eax());
        Call call = new Call(process, syscall, syscalls.layoutOf(syscall.name()), pushed[0], pushed[3]);
        process.called(call);
        if (call.is("fork")) {
            unseenChildrenOf.add(process);
        }
        if (syscall.resultMatters()) {
            awaitedReturns.put(process, breakpoints.add(call.returnAddress(), back -> onReturn(call, back)));
        }
        events.accept(new Event.Called(call));
    }

    private void onReturn(Call call, Registers registers) {
        // An exec that succeeds frees its directory, which may come to another program with code at this address.
        boolean returns = registers.inUserMode()
                && registers.cr3() == call.process().space().directory()
                && registers.esp() == call.stackPointer()
                && (!call.is("exec") || registers.eax() < 0);
        if (returns) {
            stopAwaiting(call.process());
            call.returned(registers.eax());
            if (call.is("fork") && registers.eax() < 0) {
                unseenChildrenOf.removeLastOccurrence(call.process());
            }
            events.accept(new Event.Returned(call));
        }
    }

    private void stopAwaiting(GuestProcess process) {
        SharedBreakpoints.Watch watch = awaitedReturns.remove(process);
        if (watch != null) {
            watch.cancel();
        }
    }

    private GuestProcess identify(Registers registers) {
        AddressSpace space = spaceOf(registers);
        GuestProcess process = byKernelStack.get(AddressSpace.pageOf(registers.esp()));
        if (process == null || !process.canRunIn(space)) {
            process = new GuestProcess(unseenChildrenOf.poll(), space);
            byKernelStack.put(AddressSpace.pageOf(registers.esp()), process);
        }
        GuestProcess alive = process;
        suspects.removeIf(suspect -> suspect.fault().process().equals(alive));
        kernelFaults.remove(AddressSpace.pageOf(registers.esp()));
        stopAwaiting(process);
        process.seenIn(space);
        return process;
    }

    private void onFault(int vector, Registers registers) {
        AddressSpace space = spaceOf(registers);
        int[] pushed = space.readInts(registers.esp() - (vector < 8 ? 4 : 0), 3);
        String cause = describe(vector, pushed[0], registers.cr2());
        List<Integer> stack = space.callers(List.of(pushed[1]), registers.ebp());
        if ((pushed[2] & 3) != 3) {
            kernelFaults.putIfAbsent(AddressSpace.pageOf(registers.esp()), new KernelFault(cause, stack));
            return;
        }
        Event.Faulted fault = new Event.Faulted(identify(registers), cause, stack);
        fault.process().faulted();
        if (fault.returnedFromMain()) {
            suspects.add(0, new Suspect(fault, machine.now()));
        } else {
            suspects.add(new Suspect(fault, machine.now() + bench.patience(FAULT_GRACE_TICKS)));
        }
    }

    private static String describe(int vector, int errorCode, int faultAddress) {
        return switch (vector) {
            case PAGE_FAULT ->
                "a page fault " + ((errorCode & 2) == 0 ? "reading " : "writing ") + Call.hex(faultAddress)
                        + ((errorCode & 1) == 0 ? ", which is not mapped" : ", which its page table entry forbids");
            case 0 -> "a division by zero";
            case 6 -> "an undefined instruction";
            default -> "a protection fault";
        };
    }

    boolean hasOpenFault() {
        return !suspects.isEmpty();
    }

    void bury(GuestProcess process) {
        suspects.removeIf(suspect -> suspect.fault().process().equals(process));
        process.died();
    }

    /** Reports the faults that have not been mended by this time. */
    void settleFaults(long time) {
        while (!suspects.isEmpty() && suspects.get(0).fatalAt() <= time) {
            Event.Faulted fault = suspects.remove(0).fault();
            fault.process().died();
            events.accept(fault);
        }
    }

    Optional<Call> callServedOn(int kernelStackPointer) {
        return Optional.ofNullable(byKernelStack.get(AddressSpace.pageOf(kernelStackPointer)))
                .flatMap(GuestProcess::lastCall)
                .filter(call -> call.result().isEmpty());
    }

    Optional<KernelFault> faultOn(int kernelStackPointer) {
        return Optional.ofNullable(kernelFaults.get(AddressSpace.pageOf(kernelStackPointer)));
    }
}
