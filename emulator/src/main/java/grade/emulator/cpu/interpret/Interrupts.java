package grade.emulator.cpu.interpret;

import static grade.emulator.cpu.state.Cpu.CS;
import static grade.emulator.cpu.state.Cpu.ESP;
import static grade.emulator.cpu.state.Cpu.IDT;
import static grade.emulator.cpu.state.Cpu.SS;
import static grade.emulator.cpu.state.Cpu.TSS;

import grade.emulator.api.Internal;
import grade.emulator.cpu.mmu.Mmu;
import grade.emulator.cpu.state.Cpu;
import grade.emulator.cpu.state.CpuException;
import grade.emulator.cpu.state.Descriptor;
import grade.emulator.cpu.state.Flags;
import org.jspecify.annotations.Nullable;

/** Enters the guest's handlers for interrupts and exceptions. */
@Internal
public final class Interrupts {
    private final Cpu cpu;
    private final Mmu mmu;
    private final Operands operands;
    private final Segments segments;

    Interrupts(Operands operands, Segments segments) {
        this.cpu = operands.cpu;
        this.mmu = operands.mmu;
        this.operands = operands;
        this.segments = segments;
    }

    /** Delivers an exception, or the double fault that it leads to. False means a triple fault. */
    public boolean raise(CpuException first) {
        CpuException fault = first;
        // Two faults in delivery always make a double fault, so this ends.
        while (true) {
            if (fault.vector == CpuException.PAGE) {
                cpu.control[2] = fault.address;
            }
            try {
                enter(fault.vector, false, fault);
                return true;
            } catch (CpuException next) {
                if (fault.vector == CpuException.DOUBLE) {
                    return false;
                }
                if (next.vector == CpuException.PAGE) {
                    cpu.control[2] = next.address;
                }
                boolean doubled =
                        fault.vector == CpuException.PAGE || (fault.isContributory() && next.isContributory());
                fault = doubled ? CpuException.of(CpuException.DOUBLE) : next;
            }
        }
    }

    public void external(int vector) {
        enter(vector, false, null);
    }

    void software(int vector) {
        enter(vector, true, null);
    }

    private void enter(int vector, boolean software, @Nullable CpuException fault) {
        if (!cpu.isProtected()) {
            enterReal(vector);
            return;
        }
        Descriptor gate = gate(vector, software);
        int selector = gate.gateSelector();
        Descriptor code = segments.lookUp(selector, CpuException.PROTECTION);
        if (!code.isCode() || code.privilege() > cpu.privilege) {
            throw CpuException.protection(selector);
        }
        Segments.present(code, selector, CpuException.NOT_PRESENT);
        int privilege = code.isConforming() ? cpu.privilege : code.privilege();
        int[] frame = {
            cpu.selectors[SS], cpu.regs[ESP], cpu.eflags(), cpu.selectors[CS], cpu.eip, fault == null ? 0 : fault.code
        };
        int end = fault != null && fault.hasCode() ? 6 : 5;
        if (privilege < cpu.privilege) {
            pushOnInnerStack(privilege, frame, end);
        } else {
            for (int i = 2; i < end; i++) {
                mmu.write(operands.stackAddress(cpu.regs[ESP] - 4 * (i - 1)), 4, frame[i]);
            }
            operands.setStackPointer(cpu.regs[ESP] - 4 * (end - 2));
        }
        segments.enterCode(selector, code, privilege, gate.gateOffset());
        cpu.controlFlags &= ~(Flags.NT | (gate.type() == Descriptor.INTERRUPT_GATE ? Flags.IF : 0));
    }

    private Descriptor gate(int vector, boolean software) {
        int error = 8 * vector + 2;
        if (8 * vector + 7 > cpu.limits[IDT]) {
            throw new CpuException(CpuException.PROTECTION, error, 0);
        }
        Descriptor gate = segments.read(cpu.bases[IDT] + 8 * vector);
        int type = gate.type();
        boolean supported = type == Descriptor.INTERRUPT_GATE || type == Descriptor.TRAP_GATE;
        boolean valid = supported || (type >= Descriptor.TASK_GATE && type <= Descriptor.TRAP_GATE_16);
        if (!valid || (software && gate.privilege() < cpu.privilege)) {
            throw new CpuException(CpuException.PROTECTION, error, 0);
        }
        if (!gate.isPresent()) {
            throw new CpuException(CpuException.NOT_PRESENT, error, 0);
        }
        if (!supported) {
            throw new UnsupportedOperationException("a task gate or 16-bit gate");
        }
        return gate;
    }

    private void pushOnInnerStack(int privilege, int[] frame, int end) {
        int entry = 4 + 8 * privilege;
        if (Integer.compareUnsigned(entry + 7, cpu.limits[TSS]) > 0) {
            throw CpuException.about(CpuException.BAD_TSS, cpu.selectors[TSS]);
        }
        int pointer = mmu.readSystem(cpu.bases[TSS] + entry, 4);
        int selector = mmu.readSystem(cpu.bases[TSS] + entry + 4, 2);
        Descriptor stack = Segments.present(
                segments.stack(selector, privilege, CpuException.BAD_TSS), selector, CpuException.BAD_TSS);
        int mask = (stack.high() & Descriptor.BIG) != 0 ? -1 : 0xFFFF;
        for (int i = 0; i < end; i++) {
            pointer -= 4;
            mmu.writeSystem(stack.base() + (pointer & mask), 4, frame[i]);
        }
        segments.set(SS, selector, stack);
        operands.setStackPointer(pointer);
    }

    private void enterReal(int vector) {
        if (4 * vector + 3 > cpu.limits[IDT]) {
            throw new CpuException(CpuException.PROTECTION, 8 * vector + 2, 0);
        }
        int handler = mmu.readSystem(cpu.bases[IDT] + 4 * vector, 4);
        if (handler == 0) {
            throw new UnsupportedOperationException("the BIOS (interrupt 0x" + Integer.toHexString(vector) + ")");
        }
        operands.push(2, cpu.eflags());
        operands.push(2, cpu.selectors[CS]);
        operands.push(2, cpu.eip);
        segments.load(CS, handler >>> 16);
        cpu.eip = handler & 0xFFFF;
        cpu.controlFlags &= ~(Flags.IF | Flags.AC);
    }
}
