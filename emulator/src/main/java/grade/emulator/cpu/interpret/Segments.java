package grade.emulator.cpu.interpret;

import static grade.emulator.cpu.state.Cpu.CS;
import static grade.emulator.cpu.state.Cpu.SS;

import grade.emulator.cpu.mmu.Mmu;
import grade.emulator.cpu.state.Cpu;
import grade.emulator.cpu.state.CpuException;
import grade.emulator.cpu.state.Descriptor;

/** Loads segment registers, with the checks of protected mode. As in QEMU, later accesses check no limit or type. */
final class Segments {
    private static final Descriptor NULL = new Descriptor(0, 0, 0);
    private static final int[] DATA_SEGMENTS = {Cpu.ES, Cpu.DS, Cpu.FS, Cpu.GS};

    private final Cpu cpu;
    private final Mmu mmu;

    Segments(Cpu cpu, Mmu mmu) {
        this.cpu = cpu;
        this.mmu = mmu;
    }

    static boolean isNull(int selector) {
        return (selector & 0xFFFC) == 0;
    }

    /** The descriptor that a selector names; if there is none, the given fault. */
    Descriptor lookUp(int selector, int fault) {
        int table = (selector & 4) != 0 ? Cpu.LDT : Cpu.GDT;
        if (isNull(selector) || Integer.compareUnsigned(selector | 7, cpu.limits[table]) > 0) {
            throw CpuException.about(fault, selector);
        }
        return read(cpu.bases[table] + (selector & ~7));
    }

    Descriptor read(int address) {
        return new Descriptor(address, mmu.readSystem(address, 4), mmu.readSystem(address + 4, 4));
    }

    /** Loads any segment register in real mode, and any but CS in protected mode. */
    void load(int segment, int value) {
        int selector = value & 0xFFFF;
        if (!cpu.isProtected()) {
            cpu.selectors[segment] = selector;
            cpu.bases[segment] = selector << 4;
            cpu.segmentsChanged();
        } else if (segment != SS && isNull(selector)) {
            set(segment, selector, NULL);
        } else {
            Descriptor descriptor = segment == SS
                    ? present(stack(selector, cpu.privilege, CpuException.PROTECTION), selector, CpuException.STACK)
                    : data(selector);
            if ((descriptor.high() & Descriptor.ACCESSED) == 0) {
                mmu.writeSystem(descriptor.address() + 4, 4, descriptor.high() | Descriptor.ACCESSED);
            }
            set(segment, selector, descriptor);
        }
    }

    private Descriptor data(int selector) {
        Descriptor data = lookUp(selector, CpuException.PROTECTION);
        if (!data.isReadable() || (!data.isConforming() && data.privilege() < Math.max(cpu.privilege, selector & 3))) {
            throw CpuException.protection(selector);
        }
        return present(data, selector, CpuException.NOT_PRESENT);
    }

    /** The descriptor of a stack for this privilege, present or not. */
    Descriptor stack(int selector, int privilege, int fault) {
        Descriptor stack = lookUp(selector, fault);
        if ((selector & 3) != privilege || stack.privilege() != privilege || !stack.isWritable()) {
            throw CpuException.about(fault, selector);
        }
        return stack;
    }

    static Descriptor present(Descriptor descriptor, int selector, int fault) {
        if (!descriptor.isPresent()) {
            throw CpuException.about(fault, selector);
        }
        return descriptor;
    }

    /** LLDT and LTR. */
    void loadSystem(int segment, int selector) {
        if (isNull(selector)) {
            set(segment, selector, NULL);
            return;
        }
        if ((selector & 4) != 0) {
            throw CpuException.protection(selector);
        }
        Descriptor descriptor = lookUp(selector, CpuException.PROTECTION);
        if (segment == Cpu.TSS && descriptor.type() == Descriptor.TSS_16) {
            throw new UnsupportedOperationException("a 16-bit task state segment");
        }
        if (descriptor.type() != (segment == Cpu.TSS ? Descriptor.TSS : Descriptor.LOCAL_TABLE)) {
            throw CpuException.protection(selector);
        }
        present(descriptor, selector, CpuException.NOT_PRESENT);
        if (segment == Cpu.TSS) {
            mmu.writeSystem(descriptor.address() + 4, 4, descriptor.high() | Descriptor.BUSY);
        }
        set(segment, selector, descriptor);
    }

    void set(int segment, int selector, Descriptor descriptor) {
        cpu.selectors[segment] = selector;
        cpu.bases[segment] = descriptor.base();
        cpu.limits[segment] = descriptor.limit();
        cpu.attributes[segment] = descriptor.high() & ~Descriptor.ACCESSED;
        cpu.segmentsChanged();
    }

    void enterCode(int selector, Descriptor code, int privilege, int offset) {
        set(CS, (selector & 0xFFFC) | privilege, code);
        cpu.privilege = privilege;
        mmu.setPrivilege(privilege);
        cpu.eip = offset;
    }

    /** After a return to an outer ring, empties the segment registers that it may not use. */
    void dropInnerSegments() {
        for (int segment : DATA_SEGMENTS) {
            Descriptor loaded = new Descriptor(0, 0, cpu.attributes[segment]);
            if (!isNull(cpu.selectors[segment]) && !loaded.isConforming() && loaded.privilege() < cpu.privilege) {
                // QEMU keeps the base, and lets the segment be used.
                cpu.selectors[segment] = 0;
            }
        }
    }
}
