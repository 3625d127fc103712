package grade.guest;

import grade.guest.machine.Machine;
import grade.guest.machine.Registers;
import grade.guest.machine.Stop;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Lets several observers stop at the same address without removing each other's breakpoints. */
final class SharedBreakpoints {
    private final Machine machine;
    private final Map<Integer, List<Watch>> watches = new HashMap<>();

    SharedBreakpoints(Machine machine) {
        this.machine = machine;
    }

    Watch add(int address, Consumer<Registers> action) {
        Watch watch = new Watch(address, action);
        watches.computeIfAbsent(address, first -> new ArrayList<>()).add(watch);
        machine.addBreakpoint(address);
        return watch;
    }

    void reached(Stop.Breakpoint stop) {
        Registers registers = machine.registers(stop.cpu());
        for (Watch watch : List.copyOf(watches.getOrDefault(stop.address(), List.of()))) {
            watch.action.accept(registers);
        }
    }

    /** One observer's interest in one address. */
    final class Watch {
        private final int address;
        private final Consumer<Registers> action;

        private Watch(int address, Consumer<Registers> action) {
            this.address = address;
            this.action = action;
        }

        void cancel() {
            List<Watch> here = watches.get(address);
            if (here != null && here.remove(this) && here.isEmpty()) {
                machine.removeBreakpoint(address);
            }
        }
    }
}
