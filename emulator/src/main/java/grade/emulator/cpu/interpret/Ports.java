package grade.emulator.cpu.interpret;

import grade.emulator.cpu.Bus;
import grade.emulator.cpu.mmu.Mmu;
import grade.emulator.cpu.state.Cpu;
import grade.emulator.cpu.state.CpuException;
import grade.emulator.cpu.state.Sizes;

/** One CPU's access to I/O ports. */
final class Ports {
    private static final int BITMAP_POINTER = 0x66;

    private final Cpu cpu;
    private final Mmu mmu;
    private final Bus bus;

    Ports(Cpu cpu, Mmu mmu, Bus bus) {
        this.cpu = cpu;
        this.mmu = mmu;
        this.bus = bus;
    }

    /** Faults unless IOPL or the task's bitmap allows the access, which must come next. */
    void prepare(int port, int size) {
        if (cpu.privilege > cpu.ioPrivilege() && !bitmapAllows(port, size)) {
            throw CpuException.protection(0);
        }
        bus.spoilLog();
        cpu.attention = true;
    }

    int in(int port, int size) {
        return bus.platform.in(port, size);
    }

    void out(int port, int size, int value) {
        bus.platform.out(port, size, value & Sizes.mask(size));
    }

    private boolean bitmapAllows(int port, int size) {
        int limit = cpu.limits[Cpu.TSS];
        if (cpu.selectors[Cpu.TSS] == 0 || Integer.compareUnsigned(limit, BITMAP_POINTER + 1) < 0) {
            return false;
        }
        int offset = mmu.readSystem(cpu.bases[Cpu.TSS] + BITMAP_POINTER, 2) + (port >> 3);
        return Integer.compareUnsigned(offset, limit) < 0
                && ((mmu.readSystem(cpu.bases[Cpu.TSS] + offset, 2) >> (port & 7)) & ((1 << size) - 1)) == 0;
    }
}
