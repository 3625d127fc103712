package grade.emulator;

import grade.emulator.cpu.Breakpoints;
import grade.emulator.cpu.Bus;
import grade.emulator.cpu.Core;
import grade.emulator.cpu.ExecutedInstruction;
import grade.emulator.cpu.Platform;
import grade.emulator.cpu.TranslationCache;
import grade.emulator.device.Devices;
import grade.emulator.device.Disk;
import grade.emulator.device.IoApic;
import grade.emulator.device.LocalApic;
import grade.emulator.memory.Ram;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Wires the CPUs to memory, the devices and the clock. One CPU runs at a time. */
final class Board implements Platform {
    static final int NANOS_PER_INSTRUCTION = 10;

    final Ram ram;
    final Bus bus;
    final Devices devices;
    final List<Core> cores = new ArrayList<>();
    final Breakpoints breakpoints = new Breakpoints();

    private final TranslationCache translations;
    /** While a CPU runs, the time at which its allowance will be spent. */
    private long clock;

    private @Nullable Core running;
    private int current;
    private LocalApic apic;
    private @Nullable String resetCause;

    Board(int cpus, Disk first, Disk second, TranslationCache translations) {
        this.translations = translations;
        ram = new Ram();
        bus = new Bus(ram, this);
        devices = new Devices(cpus, first, second, this::reset);
        apic = devices.apics.get(0);
        for (int id = 0; id < cpus; id++) {
            cores.add(new Core(id, bus, breakpoints, translations));
        }
        cores.get(0).start(0, Firmware.BOOT_ADDRESS, Firmware.BOOT_DRIVE);
        if (!Firmware.load(ram, cpus, first)) {
            resetCause = "the boot disk has no boot sector";
        }
    }

    Board(Board frozen) {
        translations = frozen.translations;
        ram = new Ram(frozen.ram);
        bus = new Bus(ram, this);
        devices = new Devices(frozen.devices, this::reset);
        apic = devices.apics.get(0);
        for (Core core : frozen.cores) {
            cores.add(new Core(core, bus, breakpoints, translations));
        }
        clock = frozen.clock;
        resetCause = frozen.resetCause;
    }

    Core.Pause run(int cpu, int allowance) {
        Core core = cores.get(cpu);
        current = cpu;
        apic = devices.apics.get(cpu);
        running = core;
        clock += (long) allowance * NANOS_PER_INSTRUCTION;
        try {
            return core.run(allowance);
        } catch (UnsupportedOperationException e) {
            throw new MissingFeatureException(String.format("%s, used at 0x%08x", e.getMessage(), core.eip()), e);
        } finally {
            clock = now();
            running = null;
        }
    }

    ExecutedInstruction step(int cpu) {
        // The CPU whose turn it is may be watching a loop, which this one could disturb unseen.
        cores.get(current).afterTurn();
        current = cpu;
        apic = devices.apics.get(cpu);
        return cores.get(cpu).step();
    }

    void skipTo(long time) {
        clock = time;
    }

    @Nullable
    String resetCause() {
        return resetCause;
    }

    @Override
    public long now() {
        return running == null ? clock : clock - (long) running.unspent() * NANOS_PER_INSTRUCTION;
    }

    @Override
    public void reset(String cause) {
        resetCause = cause;
        cores.get(current).endTurn();
    }

    @Override
    public int in(int port, int size) {
        return devices.in(port, size, now());
    }

    @Override
    public void out(int port, int size, int value) {
        devices.out(port, size, value);
    }

    @Override
    public boolean hasInterrupt() {
        return apic.hasInterrupt();
    }

    @Override
    public int takeInterrupt() {
        return apic.takeInterrupt();
    }

    @Override
    public boolean isConstant(int address) {
        int page = address & ~0xFFF;
        return address == LocalApic.ADDRESS + 16 * LocalApic.ID
                || (page != LocalApic.ADDRESS && page != IoApic.ADDRESS);
    }

    @Override
    public int readDevice(int address) {
        if (address == LocalApic.ADDRESS + 16 * LocalApic.ID) {
            return current << 24;
        }
        return switch (address & ~0xFFF) {
            case LocalApic.ADDRESS -> apic.read((address & 0xFFF) >> 4, now());
            case IoApic.ADDRESS -> devices.ioApic.read(address & 0xFF);
            default -> 0;
        };
    }

    @Override
    public void writeDevice(int address, int value) {
        if ((address & ~0xFFF) == IoApic.ADDRESS) {
            devices.ioApic.write(address & 0xFF, value);
        } else if ((address & ~0xFFF) == LocalApic.ADDRESS) {
            int register = (address & 0xFFF) >> 4;
            apic.write(register, value, now());
            if (register == LocalApic.COMMAND) {
                send(value, apic.read(LocalApic.COMMAND_DESTINATION, 0) >>> 24);
            }
            if (register == LocalApic.END_OF_INTERRUPT) {
                cores.get(current).checkInterrupts();
            } else {
                cores.get(current).endTurn(); // The timer may now be due within the allowance.
            }
        }
    }

    /** Sends an interrupt between CPUs. */
    private void send(int command, int destination) {
        int mode = (command >> 8) & 7;
        for (int id = 0; id < cores.size(); id++) {
            boolean addressed = switch ((command >> 18) & 3) {
                case 0 -> devices.apics.get(id).isAddressed(destination, (command & 0x800) != 0);
                case 1 -> id == current;
                case 2 -> true;
                default -> id != current;
            };
            if (addressed) {
                deliver(id, mode, command);
                if (mode == 1) { // To whichever has the lowest priority.
                    return;
                }
            }
        }
    }

    private void deliver(int id, int mode, int command) {
        switch (mode) {
            case 0, 1 -> devices.apics.get(id).request(command & 0xFF);
            case 5 -> {
                boolean deassert = (command & 0xC000) == 0x8000;
                if (!deassert && id == 0) {
                    reset("the guest sent INIT to the first CPU");
                } else if (!deassert) {
                    cores.get(id).stop();
                    devices.apics.get(id).reset();
                }
            }
            case 6 -> cores.get(id).start((command & 0xFF) << 8, 0, 0);
            default -> throw new UnsupportedOperationException("non-maskable and system management interrupts");
        }
    }
}
