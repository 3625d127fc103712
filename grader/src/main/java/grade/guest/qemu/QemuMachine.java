package grade.guest.qemu;

import grade.guest.machine.EmulatorException;
import grade.guest.machine.Machine;
import grade.guest.machine.Registers;
import grade.guest.machine.Snapshot;
import grade.guest.machine.Stop;
import grade.guest.qemu.control.SocketConnection;
import java.io.IOException;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/**
 * A machine on QEMU. Arrivals at breakpoints are read from where the CPUs stand, not from what QEMU reports, which is
 * one CPU even when two arrive. A reported CPU is stepped past its instruction before anything else runs.
 */
final class QemuMachine implements Machine {
    /** The longest run between two collections of output, which bounds the disk that a flood takes. */
    private static final long SLICE_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

    /** The same, while input is waiting for room in the pipe. */
    private static final long FEEDING_SLICE_NANOS = TimeUnit.MILLISECONDS.toNanos(10);

    private final QemuInstance instance;
    private final Consumer<QemuInstance> release;
    private final Set<Integer> breakpoints = new HashSet<>();

    /** The CPUs whose arrival has been reported, and that have not moved since. */
    private final Map<Integer, StubRegisters> reported;

    private final LostTimeMeter starvation;

    private Debugger.View view;
    private boolean released;

    /** The machine hands its instance to {@code release} when it is closed. */
    QemuMachine(QemuInstance instance, Consumer<QemuInstance> release, Map<Integer, StubRegisters> reported) {
        this.instance = instance;
        this.release = release;
        this.reported = new TreeMap<>(reported);
        view = instance.attempt(instance.debugger::look);
        starvation = new LostTimeMeter(instance.processId(), now());
    }

    @Override
    public Stop run(long deadline) {
        long hostStart = System.nanoTime();
        long guestStart = now();
        return live().attempt(() -> {
            Optional<Stop> stop = nextStop(deadline);
            while (stop.isEmpty()) {
                long lag = (System.nanoTime() - hostStart) - (now() - guestStart);
                if (lag > Math.max(SocketConnection.PATIENCE_NANOS, deadline - guestStart)) {
                    throw new IOException("its clock has stalled; the guest may have written to the HPET");
                }
                advance(deadline - now());
                stop = nextStop(deadline);
            }
            return stop.get();
        });
    }

    private Optional<Stop> nextStop(long deadline) {
        Optional<String> ending = instance.monitor.ending();
        if (ending.isPresent()) {
            return Optional.of(new Stop.Reset(ending.get()));
        }
        for (int cpu = 0; cpu < view.cpus().size(); cpu++) {
            StubRegisters state = view.cpus().get(cpu);
            if (!state.halted() && breakpoints.contains(state.address()) && reported.putIfAbsent(cpu, state) == null) {
                return Optional.of(new Stop.Breakpoint(cpu, state.address()));
            }
        }
        return now() >= deadline ? Optional.of(new Stop.Deadline()) : Optional.empty();
    }

    private void advance(long nanos) throws IOException {
        Debugger debugger = instance.debugger;
        for (Map.Entry<Integer, StubRegisters> cpu : reported.entrySet()) {
            if (instance.monitor.ending().isEmpty()) {
                debugger.step(cpu.getKey(), cpu.getValue());
            }
        }
        reported.clear();
        if (instance.monitor.ending().isEmpty()) {
            debugger.run(breakpoints, Math.min(nanos, instance.serial.feed() ? FEEDING_SLICE_NANOS : SLICE_NANOS));
        }
        view = debugger.look();
        starvation.observe(now());
        instance.serial.collect();
    }

    @Override
    public long now() {
        return view.now();
    }

    @Override
    public long timeLost() {
        return starvation.timeLost();
    }

    @Override
    public void addBreakpoint(int address) {
        breakpoints.add(address);
    }

    @Override
    public void removeBreakpoint(int address) {
        breakpoints.remove(address);
    }

    @Override
    public Registers registers(int cpu) {
        return view.cpus().get(cpu).registers();
    }

    @Override
    public int interruptTable(int cpu) {
        return live().attempt(() -> instance.debugger.interruptTable(cpu));
    }

    @Override
    public void type(byte[] input) {
        live().serial.type(input);
    }

    @Override
    public byte[] takeOutput() {
        return live().serial.takeOutput();
    }

    @Override
    public int readInt(int address) {
        return live().ram.readInt(address);
    }

    @Override
    public byte[] read(int address, int length) {
        return live().ram.read(address, length);
    }

    @Override
    public void writeInt(int address, int value) {
        live().ram.writeInt(address, value);
    }

    @Override
    public Snapshot snapshot() {
        if (!live().isReusable()) {
            throw new EmulatorException("a machine that has reset or failed cannot be frozen");
        }
        Snapshot snapshot = new QemuSnapshot(instance, reported);
        released = true;
        return snapshot;
    }

    @Override
    public void close() {
        if (!released) {
            released = true;
            release.accept(instance);
        }
    }

    /** The instance may by now be another machine, or its RAM may be gone. */
    private QemuInstance live() {
        if (released) {
            throw new IllegalStateException("the machine is closed or frozen");
        }
        if (!instance.isOpen()) {
            throw new EmulatorException("QEMU has already failed");
        }
        return instance;
    }
}
