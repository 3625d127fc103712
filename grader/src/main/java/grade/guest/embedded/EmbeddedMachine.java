package grade.guest.embedded;

import grade.emulator.CpuState;
import grade.emulator.Event;
import grade.emulator.MissingFeatureException;
import grade.emulator.Pc;
import grade.guest.machine.CpuStepper;
import grade.guest.machine.EmulatorException;
import grade.guest.machine.Machine;
import grade.guest.machine.Recording;
import grade.guest.machine.Registers;
import grade.guest.machine.Snapshot;
import grade.guest.machine.Stop;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A {@link Pc} as a {@link Machine}. Whatever goes wrong on the host's side becomes an {@link EmulatorException}. */
final class EmbeddedMachine implements Machine {
    private final Pc pc;

    private final @Nullable Supplier<Pc> start;
    private final List<EmbeddedRecording.Input> inputs = new ArrayList<>();
    /** Why the machine stopped, until an input has been recorded at that stop. */
    private Event stop = new Event.Deadline();

    /** {@code start} makes another machine like this one, if that can be done. */
    EmbeddedMachine(Pc pc, @Nullable Supplier<Pc> start) {
        this.start = start;
        this.pc = pc;
    }

    static EmulatorException failure(Throwable cause) {
        return new EmulatorException(
                cause instanceof MissingFeatureException
                        ? "the embedded emulator lacks " + cause.getMessage()
                        : "the embedded emulator failed: " + cause,
                cause);
    }

    @Override
    public Stop run(long deadline) {
        Event event;
        try {
            event = pc.run(deadline);
        } catch (RuntimeException | LinkageError | VirtualMachineError e) {
            throw failure(e);
        }
        stop = event;
        if (event instanceof Event.Breakpoint breakpoint) {
            return new Stop.Breakpoint(breakpoint.cpu(), breakpoint.address());
        }
        return event instanceof Event.Reset reset ? new Stop.Reset(reset.cause()) : new Stop.Deadline();
    }

    @Override
    public long now() {
        return pc.now();
    }

    @Override
    public void addBreakpoint(int address) {
        pc.addBreakpoint(address);
    }

    @Override
    public void removeBreakpoint(int address) {
        pc.removeBreakpoint(address);
    }

    @Override
    public Registers registers(int cpu) {
        CpuState state = pc.cpu(cpu);
        return new Registers(state.eax(), state.esp(), state.ebp(), state.eip(), state.cs(), state.cr2(), state.cr3());
    }

    @Override
    public Optional<CpuStepper> stepper() {
        return Optional.of(new EmbeddedStepper(pc, this));
    }

    @Override
    public int interruptTable(int cpu) {
        return pc.cpu(cpu).idt();
    }

    @Override
    public void type(byte[] input) {
        try {
            apply(machine -> machine.type(input));
        } catch (RuntimeException e) {
            throw failure(e);
        }
    }

    @Override
    public byte[] takeOutput() {
        return pc.takeOutput();
    }

    @Override
    public int readInt(int address) {
        return pc.readInt(address);
    }

    @Override
    public byte[] read(int address, int length) {
        return pc.read(address, length);
    }

    @Override
    public void writeInt(int address, int value) {
        apply(machine -> machine.writeInt(address, value));
    }

    /** Whatever the host does to the guest must pass here, or a replay would differ. */
    private void apply(Consumer<Pc> action) {
        inputs.add(inputNow(action));
        stop = new Event.Deadline();
        action.accept(pc);
    }

    private EmbeddedRecording.Input inputNow(Consumer<Pc> action) {
        return new EmbeddedRecording.Input(pc.now(), stop, pc.cpu(0).eip(), action);
    }

    @Override
    public Optional<Recording> recording() {
        List<EmbeddedRecording.Input> soFar = new ArrayList<>(inputs);
        soFar.add(inputNow(machine -> {}));
        return Optional.ofNullable(start).map(from -> new EmbeddedRecording(from, soFar));
    }

    @Override
    public Snapshot snapshot() {
        pc.freeze();
        return new EmbeddedSnapshot(pc);
    }

    @Override
    public void close() {}
}
