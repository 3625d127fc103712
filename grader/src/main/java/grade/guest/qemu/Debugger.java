package grade.guest.qemu;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;

/**
 * Runs, steps and times the guest. QEMU 7.2 throws away all translated code whenever it reports a breakpoint or a step
 * to a debugger, which is most of the cost of a stop. It does not when no debugger is attached, nor when it reports a
 * watchpoint; so the guest runs detached, and steps are made to end at a watchpoint.
 */
final class Debugger {
    /** Breakpoints can be set while detached. That is not promised, so other releases stay attached. */
    private static final Set<String> RUN_DETACHED = Set.of("7.2");

    private static final String HPET_ENABLE = "Mfed00010,4:01000000";
    private static final String HPET_COUNTER = "mfed000f0,8";
    private static final int HPET_TICK_NANOS = 10;
    private static final String PHYSICAL_ADDRESSES = "Qqemu.PhyMemMode:1";
    private static final String LINEAR_ADDRESSES = "Qqemu.PhyMemMode:0";
    private static final int ECX_OFFSET = 4;
    private static final int EIP_OFFSET = 32;
    private static final int STEP_TRIES = 3;
    private static final long STEP_NANOS = TimeUnit.MILLISECONDS.toNanos(50);

    private final Monitor monitor;
    private final DebugStub stub;
    private final boolean runDetached;
    private final Set<Integer> inserted = new HashSet<>();
    private boolean attached = true;

    Debugger(Monitor monitor, DebugStub stub) {
        this.monitor = monitor;
        this.stub = stub;
        runDetached = RUN_DETACHED.contains(monitor.version());
    }

    /** Starts the HPET, whose counter is the one view of QEMU's virtual clock. It raises no interrupt. */
    void startClock() throws IOException {
        attach().order(PHYSICAL_ADDRESSES).order(HPET_ENABLE).flush();
    }

    long clock() throws IOException {
        byte[] counter = attach().order(PHYSICAL_ADDRESSES).ask(HPET_COUNTER);
        return littleEndian(counter, Long.BYTES).getLong() * HPET_TICK_NANOS;
    }

    List<CpuState> cpus() throws IOException {
        return CpuState.parseAll(monitor.execute("human-monitor-command", "'command-line':'info registers -a'")
                .asText());
    }

    /** Runs every CPU until one reaches a breakpoint or the time is up. It may also stop early for no reason. */
    void run(Set<Integer> breakpoints, long nanos) throws IOException {
        int starts = 1;
        if (runDetached && attached) {
            // Detaching drops the breakpoints and starts the guest. The interrupt comes in the same read, while QEMU
            // still holds the lock that the CPUs need, so that they execute nothing.
            stub.flush();
            stub.order("D").interrupt();
            inserted.clear();
            attached = false;
            starts++;
        }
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
        stub.post("c").flush();
        monitor.awaitStop(starts, nanos);
    }

    /** Executes one CPU's next instruction, with interrupts held off and the other CPUs standing still. */
    void step(int cpu, CpuState before) throws IOException {
        String thread = Integer.toHexString(cpu + 1);
        attach().order("Hc" + thread).order("Hg" + thread).order(LINEAR_ADDRESSES);
        boolean watch = runDetached && usesStack(stub.ask("m" + Integer.toHexString(before.address()) + ",1"));
        String stackTop = "4," + Integer.toHexString(before.stackBase() + before.registers().esp() - 4) + ",8";
        int ecx = before.ecx();
        long giveUp = System.nanoTime() + Connection.PATIENCE_NANOS;
        // A step may end before it began, or after one round of a repeated instruction. A jump to itself never moves.
        for (int tries = 0; tries < STEP_TRIES; ) {
            if (watch) {
                stub.order("Z" + stackTop);
            }
            stub.post("vCont;s:" + thread).flush();
            boolean finished = monitor.awaitStop(1, STEP_NANOS);
            if (watch) {
                stub.order("z" + stackTop);
            }
            ByteBuffer after = littleEndian(stub.order("Hg" + thread).ask("g"), EIP_OFFSET + Integer.BYTES);
            if (after.getInt(EIP_OFFSET) != before.registers().eip()
                    || monitor.ending().isPresent()) {
                return;
            }
            if (System.nanoTime() - giveUp > 0) {
                throw new IOException("it cannot step past the instruction at " + Integer.toHexString(before.address()));
            }
            if (finished && after.getInt(ECX_OFFSET) == ecx) {
                tries++;
            }
            ecx = after.getInt(ECX_OFFSET);
        }
    }

    /**
     * Whether the opcode is a push, a pop or a return. Any other might fault, and a watchpoint on the frame of an
     * exception upsets its delivery.
     */
    private static boolean usesStack(byte[] code) {
        int opcode = code.length == 0 ? 0 : Byte.toUnsignedInt(code[0]);
        return (opcode >= 0x50 && opcode <= 0x5f) || opcode == 0x68 || opcode == 0x6a || opcode == 0xc3;
    }

    private DebugStub attach() {
        if (!attached) {
            stub.post("vAttach;1");
            attached = true;
        }
        return stub;
    }

    private static ByteBuffer littleEndian(byte[] answer, int length) throws IOException {
        if (answer.length < length) {
            throw new IOException("its debug stub refused a read");
        }
        return ByteBuffer.wrap(answer).order(ByteOrder.LITTLE_ENDIAN);
    }
}
