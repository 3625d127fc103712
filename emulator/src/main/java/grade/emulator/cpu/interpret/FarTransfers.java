package grade.emulator.cpu.interpret;

import static grade.emulator.cpu.state.Cpu.CS;
import static grade.emulator.cpu.state.Cpu.ESP;
import static grade.emulator.cpu.state.Cpu.SS;

import grade.emulator.cpu.decode.Instruction;
import grade.emulator.cpu.decode.Op;
import grade.emulator.cpu.state.Cpu;
import grade.emulator.cpu.state.CpuException;
import grade.emulator.cpu.state.Descriptor;
import grade.emulator.cpu.state.Flags;
import grade.emulator.cpu.state.Sizes;

/** Far jumps, calls and returns, and the rules for loading EFLAGS. */
final class FarTransfers {
    private final Cpu cpu;
    private final Operands operands;
    private final Segments segments;

    FarTransfers(Operands operands, Segments segments) {
        this.cpu = operands.cpu;
        this.operands = operands;
        this.segments = segments;
    }

    void jumpOrCall(Instruction i) {
        int offset = operands.source(i) & Sizes.mask(i.size);
        int selector = i.source == Instruction.MEMORY ? operands.mmu.read(operands.linear(i) + i.size, 2) : i.detail;
        selector &= 0xFFFF;
        Descriptor code = cpu.isProtected() ? destination(selector) : null;
        if (i.op == Op.CALL_FAR) {
            operands.push(i.size, cpu.selectors[CS]);
            operands.push(i.size, cpu.eip);
        }
        if (code == null) {
            enterRealCode(selector, offset);
        } else if (Integer.compareUnsigned(offset, code.limit()) > 0) {
            throw CpuException.protection(0);
        } else {
            segments.enterCode(selector, code, cpu.privilege, offset);
        }
    }

    private Descriptor destination(int selector) {
        Descriptor code = segments.lookUp(selector, CpuException.PROTECTION);
        boolean reachable = code.privilege() >= Math.max(cpu.privilege, selector & 3);
        switch (code.type()) {
            case Descriptor.TSS,
                    Descriptor.TSS_16,
                    Descriptor.TASK_GATE,
                    Descriptor.CALL_GATE,
                    Descriptor.CALL_GATE_16 -> {
                if (reachable) {
                    throw new UnsupportedOperationException("a task switch or call gate");
                }
            }
            default -> {}
        }
        boolean allowed = code.isConforming()
                ? code.privilege() <= cpu.privilege
                : code.isCode() && reachable && code.privilege() == cpu.privilege;
        if (!allowed) {
            throw CpuException.protection(selector);
        }
        return Segments.present(code, selector, CpuException.NOT_PRESENT);
    }

    private void enterRealCode(int selector, int offset) {
        segments.load(CS, selector);
        cpu.eip = offset;
    }

    /** RETF and IRET. */
    void returnFar(Instruction i) {
        boolean fromInterrupt = i.op == Op.IRET;
        if (fromInterrupt && cpu.isProtected() && (cpu.controlFlags & Flags.NT) != 0) {
            throw new UnsupportedOperationException("a return to another task");
        }
        int offset = operands.pop(i.size) & Sizes.mask(i.size);
        int selector = operands.pop(i.size) & 0xFFFF;
        int flags = fromInterrupt ? operands.pop(i.size) & Sizes.mask(i.size) : 0;
        int changeable = changeableFlags(i.size);
        operands.setStackPointer(cpu.regs[ESP] + i.immediate);
        if (!cpu.isProtected()) {
            enterRealCode(selector, offset);
        } else if ((flags & Flags.VM) != 0 && cpu.privilege == 0) {
            throw new UnsupportedOperationException("virtual-8086 mode");
        } else {
            returnProtected(i, selector, offset);
        }
        if (fromInterrupt) {
            loadFlags(flags, changeable);
            cpu.reopened = true;
            cpu.attention = true;
        }
    }

    private void returnProtected(Instruction i, int selector, int offset) {
        int privilege = selector & 3;
        Descriptor code = segments.lookUp(selector, CpuException.PROTECTION);
        boolean fits = code.isConforming() ? code.privilege() <= privilege : code.privilege() == privilege;
        if (!code.isCode() || privilege < cpu.privilege || !fits) {
            throw CpuException.protection(selector);
        }
        Segments.present(code, selector, CpuException.NOT_PRESENT);
        boolean outwards = privilege > cpu.privilege;
        if (outwards) {
            int pointer = operands.pop(i.size) & Sizes.mask(i.size);
            int stack = operands.pop(i.size) & 0xFFFF;
            Descriptor outer = segments.stack(stack, privilege, CpuException.PROTECTION);
            segments.set(SS, stack, Segments.present(outer, stack, CpuException.NOT_PRESENT));
            operands.setStackPointer(pointer + i.immediate);
        }
        segments.enterCode(selector, code, privilege, offset);
        if (outwards) {
            segments.dropInnerSegments();
        }
    }

    void popFlags(int size) {
        loadFlags(operands.pop(size), changeableFlags(size));
    }

    private int changeableFlags(int size) {
        int flags = Flags.TF | Flags.DF | Flags.NT | Flags.AC | Flags.ID;
        flags |= cpu.privilege == 0 ? Flags.IOPL : 0;
        flags |= cpu.privilege <= cpu.ioPrivilege() ? Flags.IF : 0;
        return flags & Sizes.mask(size);
    }

    private void loadFlags(int flags, int changeable) {
        if ((flags & Flags.TF) != 0) {
            throw new UnsupportedOperationException("single-stepping with the trap flag");
        }
        if ((flags & changeable & ~cpu.controlFlags & Flags.IF) != 0) {
            cpu.reopened = true;
            cpu.attention = true;
        }
        cpu.controlFlags = (cpu.controlFlags & ~changeable) | (flags & changeable);
        cpu.setArithmeticFlags(flags);
    }
}
