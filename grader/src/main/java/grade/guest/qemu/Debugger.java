package grade.guest.qemu;

import grade.guest.qemu.control.DebugStub;
import grade.guest.qemu.control.Monitor;
import grade.guest.qemu.control.SocketConnection;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Runs, steps and times the guest. QEMU 7.2 throws away all translated code whenever it reports a breakpoint to a
 * debugger, so the guest runs with none attached. The monitor, which reads a byte at a time, gets no command on the
 * way to a stop.
 */
final class Debugger {
    /** Nothing promises that breakpoints can be set while detached, so untried releases stay attached. */
    private static final Set<String> RUN_DETACHED = Set.of("7.2");

    private static final String HPET_ENABLE = "Mfed00010,4:01000000";
    private static final String HPET_COUNTER = "mfed000f0,8";
    private static final int HPET_TICK_NANOS = 10;
    private static final String PHYSICAL_ADDRESSES = "Qqemu.PhyMemMode:1";
    private static final Pattern INTERRUPT_TABLE = Pattern.compile("IDT= *(\\p{XDigit}{8})");
    private static final int STEP_TRIES = 32;
    private static final long STEP_NANOS = TimeUnit.MILLISECONDS.toNanos(50);

    private final Monitor monitor;
    private final DebugStub stub;
    private final MappedRam ram;
    private final int cpuCount;
    private final boolean runDetached;
    private final Set<Integer> inserted = new HashSet<>();
    private boolean attached = true;

    /** The CPUs of a stopped machine, and its virtual time in nanoseconds. */
    record View(List<StubRegisters> cpus, long now) {}

    Debugger(Monitor monitor, DebugStub stub, MappedRam ram, int cpuCount) {
        this.monitor = monitor;
        this.stub = stub;
        this.ram = ram;
        this.cpuCount = cpuCount;
        runDetached = RUN_DETACHED.contains(monitor.version());
    }

    /** Starts the HPET, whose counter is the one view of QEMU's virtual clock. It raises no interrupt. */
    void startClock() throws IOException {
        attach().order(PHYSICAL_ADDRESSES).order(HPET_ENABLE).answers();
    }

    View look() throws IOException {
        for (int cpu = 0; cpu < cpuCount; cpu++) {
            askAbout(cpu);
        }
        List<byte[]> answers = stub.ask(HPET_COUNTER).answers();
        List<StubRegisters> cpus = new ArrayList<>();
        for (int cpu = 0; cpu < cpuCount; cpu++) {
            cpus.add(new StubRegisters(answers.get(2 * cpu), answers.get(2 * cpu + 1)));
        }
        ByteBuffer counter = ByteBuffer.wrap(answers.get(2 * cpuCount)).order(ByteOrder.LITTLE_ENDIAN);
        if (counter.remaining() < Long.BYTES) {
            throw new IOException("its clock cannot be read");
        }
        return new View(cpus, counter.getLong() * HPET_TICK_NANOS);
    }

    int interruptTable(int cpu) throws IOException {
        String listing = monitor.execute("human-monitor-command", "'command-line':'info registers','cpu-index':" + cpu)
                .asText();
        Matcher base = INTERRUPT_TABLE.matcher(listing);
        if (!base.find()) {
            throw new IOException("its monitor does not show the IDT");
        }
        return Integer.parseUnsignedInt(base.group(1), 16);
    }

    /** Runs every CPU until one reaches a breakpoint or the time is up. It may also stop early for no reason. */
    void run(Set<Integer> breakpoints, long nanos) throws IOException {
        int starts = 1;
        if (runDetached && attached) {
            // Detaching drops the breakpoints and starts the guest. The interrupt comes in the same read, while QEMU
            // still holds the lock that the CPUs need, so they execute nothing.
            stub.order("D").interrupt();
            inserted.clear();
            attached = false;
            starts++;
        }
        insertOnly(breakpoints);
        stub.post("c").send();
        monitor.awaitStop(starts, nanos);
    }

    /** Executes one CPU's next instruction, with interrupts held off and the other CPUs standing still. */
    void step(int cpu, StubRegisters start) throws IOException {
        Optional<byte[]> registers = BreakpointStepper.take(ram, start);
        if (registers.isPresent()) {
            attach().order("Hg" + thread(cpu)).order("G" + HexFormat.of().formatHex(registers.get()));
        } else {
            singleStep(cpu, start);
        }
    }

    /**
     * Steps until the CPU has moved: a step does nothing if an interrupt is raised just then, and only one round of a
     * repeated instruction. After many tries in vain, the instruction is taken to be a jump to itself.
     */
    private void singleStep(int cpu, StubRegisters start) throws IOException {
        long giveUp = System.nanoTime() + SocketConnection.PATIENCE_NANOS;
        StubRegisters state = start;
        int tries = 0;
        while (state.address() == start.address()
                && tries < STEP_TRIES
                && monitor.ending().isEmpty()) {
            if (System.nanoTime() - giveUp > 0) {
                throw new IOException("it cannot step past the instruction at " + Integer.toHexString(start.address()));
            }
            attach().order("Hc" + thread(cpu)).post("vCont;s:" + thread(cpu)).send();
            boolean finished = monitor.awaitStop(1, STEP_NANOS);
            List<byte[]> answers = askAbout(cpu).answers();
            StubRegisters next = new StubRegisters(answers.get(0), answers.get(1));
            if (next.repeatsLeft() != state.repeatsLeft()) {
                tries = 0;
            } else if (finished) {
                tries++;
            }
            state = next;
        }
    }

    private void insertOnly(Set<Integer> breakpoints) {
        for (int address : Set.copyOf(inserted)) {
            if (!breakpoints.contains(address) && inserted.remove(address)) {
                stub.order("z1," + Integer.toHexString(address) + ",1");
            }
        }
        for (int address : breakpoints) {
            if (inserted.add(address)) {
                stub.order("Z1," + Integer.toHexString(address) + ",1");
            }
        }
    }

    private DebugStub askAbout(int cpu) {
        return attach().order("Hg" + thread(cpu)).ask("g").ask("qThreadExtraInfo," + thread(cpu));
    }

    private DebugStub attach() {
        if (!attached) {
            stub.post("vAttach;1");
            attached = true;
        }
        return stub;
    }

    private static String thread(int cpu) {
        return Integer.toHexString(cpu + 1);
    }
}
