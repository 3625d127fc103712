package grade.guest.embedded;

import grade.emulator.Event;
import grade.emulator.Pc;
import grade.emulator.cpu.Tracer;
import grade.guest.machine.FlowObserver;
import grade.guest.machine.PhysicalMemory;
import grade.guest.machine.Recording;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Repeats a run by doing to a fresh copy what the host did, each at its own time. The last input only marks the end. */
record EmbeddedRecording(Supplier<Pc> start, List<Input> inputs) implements Recording {
    private static final long SLICE_NANOS = 20_000_000;

    /** {@code stop} is why the machine stood still, and {@code eip} where its first CPU did. */
    record Input(long time, Event stop, int eip, Consumer<Pc> action) {}

    @Override
    public Playback rewind() {
        Pc pc = start.get();
        return new Playback() {
            @Override
            public PhysicalMemory memory() {
                return new EmbeddedMachine(pc, null);
            }

            @Override
            public boolean play(FlowObserver observer) {
                pc.trace(new Forwarder(observer));
                for (Input input : inputs) {
                    if (!reach(pc, input, observer)) {
                        return false;
                    }
                    input.action().accept(pc);
                }
                return true;
            }
        };
    }

    private static boolean reach(Pc pc, Input input, FlowObserver observer) {
        while (pc.now() < input.time()) {
            if (observer.isFull()) {
                return false;
            } else if (pc.run(Math.min(input.time(), pc.now() + SLICE_NANOS)) instanceof Event.Reset) {
                break;
            }
        }
        // A turn may begin or an interrupt be taken between a deadline and a breakpoint of the same instant.
        if (input.stop() instanceof Event.Breakpoint breakpoint) {
            pc.addBreakpoint(breakpoint.address());
            pc.run(input.time() + 1);
            pc.removeBreakpoint(breakpoint.address());
        }
        return pc.now() == input.time() && pc.cpu(0).eip() == input.eip();
    }

    private record Forwarder(FlowObserver observer) implements Tracer {
        private static final FlowObserver.Action[] ACTIONS = FlowObserver.Action.values();

        @Override
        public boolean wants(int kernelStack, boolean user, int pageDirectory, int eax) {
            return observer.wants(kernelStack, user, pageDirectory, eax);
        }

        @Override
        public void read(int location, int size, int value, boolean selects) {
            observer.read(location, size, value, selects);
        }

        @Override
        @SuppressWarnings("EnumOrdinal") // The two lists are the same, and this runs for every instruction.
        public void stepped(Action action, int eip, int esp, int detail) {
            observer.stepped(ACTIONS[action.ordinal()], eip, esp, detail);
        }

        @Override
        public void wrote(int location, int size, int value) {
            observer.wrote(location, size, value);
        }
    }
}
