package grade.emulator.cpu.interpret;

import static grade.emulator.cpu.state.Cpu.EAX;
import static grade.emulator.cpu.state.Cpu.EBX;
import static grade.emulator.cpu.state.Cpu.ECX;
import static grade.emulator.cpu.state.Cpu.EDX;

import grade.emulator.cpu.Bus;
import grade.emulator.cpu.decode.CodeFetcher;
import grade.emulator.cpu.decode.Instruction;
import grade.emulator.cpu.decode.Op;
import grade.emulator.cpu.mmu.Mmu;
import grade.emulator.cpu.state.Cpu;
import grade.emulator.cpu.state.CpuException;
import grade.emulator.cpu.state.Flags;

/** Interprets the instructions that concern privilege, segments, paging and devices. */
final class SystemInstructions implements ExecutionUnit {
    private static final int CR0_ALWAYS_SET = 0x10;
    private static final int CR4_PAE = 1 << 5;
    private static final int CR4_SSE = 1 << 9;
    private static final int CR4_NO_USER_RDTSC = 1 << 2;
    /** Large pages, RDTSC, CMPXCHG8B, APIC, global pages and CMOV. */
    private static final int FEATURES = (1 << 3) | (1 << 4) | (1 << 8) | (1 << 9) | (1 << 13) | (1 << 15);

    private final int id;
    private final Cpu cpu;
    private final Mmu mmu;
    private final Bus bus;
    private final CodeFetcher code;
    private final Operands operands;
    private final Ports ports;
    private final Segments segments;
    private final FarTransfers far;
    final Interrupts interrupts;

    SystemInstructions(int id, Operands operands, Bus bus, CodeFetcher code, Ports ports) {
        this.id = id;
        this.cpu = operands.cpu;
        this.mmu = operands.mmu;
        this.bus = bus;
        this.code = code;
        this.operands = operands;
        this.ports = ports;
        segments = new Segments(cpu, mmu);
        far = new FarTransfers(operands, segments);
        interrupts = new Interrupts(operands, segments);
    }

    @Override
    public void execute(Instruction i) {
        switch (i.op) {
            case CLI, STI -> setInterruptFlag(i.op == Op.STI);
            case IN, OUT -> transfer(i);
            case INT -> interrupts.software(i.immediate);
            case INTO -> {
                if ((cpu.eflags() & Flags.OF) != 0) {
                    interrupts.software(4);
                }
            }
            case IRET, RET_FAR -> far.returnFar(i);
            case JMP_FAR, CALL_FAR -> far.jumpOrCall(i);
            case POPF -> far.popFlags(i.size);
            case LOAD_SEGMENT -> loadSegment(i.detail, operands.get(i, i.source, 2));
            case POP_SEGMENT -> loadSegment(i.detail, operands.pop(i.size));
            case PUSH_SEGMENT -> operands.push(i.size, cpu.selectors[i.detail]);
            case STORE_SEGMENT -> operands.setTargetWord(i, cpu.selectors[i.detail]);
            case LOAD_FAR_POINTER -> {
                int offset = operands.source(i);
                segments.load(i.detail, mmu.read(operands.linear(i) + i.size, 2));
                operands.setTarget(i, offset);
            }
            case STORE_TABLE -> {
                mmu.write(operands.linear(i), 2, cpu.limits[i.detail]);
                mmu.write(operands.linear(i) + 2, 4, cpu.bases[i.detail] & tableMask(i));
            }
            case SMSW -> operands.setTargetWord(i, cpu.control[0]);
            case CPUID -> identify();
            case RDTSC -> readTime();
            case UNDEFINED -> throw CpuException.of(CpuException.UNDEFINED);
            case X87, MMX, SSE -> throw missingUnit(i);
            case MISSING -> throw missing(i, "the instruction");
            default -> executePrivileged(i);
        }
    }

    private void executePrivileged(Instruction i) {
        require(cpu.privilege == 0);
        switch (i.op) {
            case HLT -> {
                bus.spoilLog();
                cpu.halted = true;
                cpu.attention = true;
            }
            case LOAD_TABLE -> {
                int limit = mmu.read(operands.linear(i), 2) & 0xFFFF;
                cpu.bases[i.detail] = mmu.read(operands.linear(i) + 2, 4) & tableMask(i);
                cpu.limits[i.detail] = limit;
            }
            case LLDT, LTR -> {
                if (!cpu.isProtected()) {
                    throw CpuException.of(CpuException.UNDEFINED);
                }
                segments.loadSystem(i.op == Op.LTR ? Cpu.TSS : Cpu.LDT, operands.get(i, i.source, 2) & 0xFFFF);
            }
            case STORE_CONTROL -> cpu.regs[i.target] = cpu.control[i.detail];
            case LOAD_CONTROL -> loadControl(i.detail, cpu.regs[i.source]);
            case LMSW -> loadControl(0, (cpu.control[0] & ~0xE) | (operands.get(i, i.source, 2) & 0xF));
            case CLTS -> cpu.control[0] &= ~Cpu.CR0_TASK_SWITCHED;
            case INVLPG -> {
                mmu.flushPage(operands.linear(i));
                code.flush();
            }
            case WBINVD -> {}
            default -> throw missing(i, "the instruction");
        }
    }

    private static void require(boolean allowed) {
        if (!allowed) {
            throw CpuException.protection(0);
        }
    }

    private static int tableMask(Instruction i) {
        return i.size == 4 ? -1 : 0xFFFFFF;
    }

    private void setInterruptFlag(boolean enable) {
        require(cpu.privilege <= cpu.ioPrivilege());
        if (!enable) {
            cpu.controlFlags &= ~Flags.IF;
        } else if (!cpu.interruptible()) {
            cpu.controlFlags |= Flags.IF;
            cpu.shadow = true;
            cpu.reopened = true;
            cpu.attention = true;
        }
    }

    private void transfer(Instruction i) {
        int port = operands.get(i, i.source, 2) & 0xFFFF;
        ports.prepare(port, i.size);
        if (i.op == Op.IN) {
            cpu.set(EAX, i.size, ports.in(port, i.size));
        } else {
            ports.out(port, i.size, cpu.regs[EAX]);
        }
    }

    private void loadSegment(int segment, int selector) {
        segments.load(segment, selector);
        if (segment == Cpu.SS) {
            cpu.shadow = true;
            cpu.attention = true;
        }
    }

    private void loadControl(int number, int value) {
        require(number != 0 || (value & (Cpu.CR0_PAGING | Cpu.CR0_PROTECTED)) != Cpu.CR0_PAGING);
        if (number == 4 && (value & CR4_PAE) != 0) {
            throw new UnsupportedOperationException("PAE paging");
        }
        if (cpu.control[number] != value) {
            bus.spoilLog();
        }
        cpu.control[number] = number == 0 ? value | CR0_ALWAYS_SET : value;
        if (number != 2) {
            mmu.flush();
            code.flush();
        }
    }

    private void identify() {
        boolean vendor = cpu.regs[EAX] == 0;
        cpu.regs[EAX] = vendor ? 1 : 0x663;
        // "GenuineIntel", as on QEMU's default CPU.
        cpu.regs[EBX] = vendor ? 0x756E6547 : id << 24;
        cpu.regs[EDX] = vendor ? 0x49656E69 : FEATURES;
        cpu.regs[ECX] = vendor ? 0x6C65746E : 0;
    }

    private void readTime() {
        require(cpu.privilege == 0 || (cpu.control[4] & CR4_NO_USER_RDTSC) == 0);
        bus.spoilLog();
        long now = bus.platform.now();
        cpu.regs[EAX] = (int) now;
        cpu.regs[EDX] = (int) (now >>> 32);
    }

    private RuntimeException missingUnit(Instruction i) {
        boolean emulated = (cpu.control[0] & Cpu.CR0_EMULATE) != 0;
        if ((i.op != Op.X87 && emulated) || (i.op == Op.SSE && (cpu.control[4] & CR4_SSE) == 0)) {
            return CpuException.of(CpuException.UNDEFINED);
        }
        if (emulated || (cpu.control[0] & Cpu.CR0_TASK_SWITCHED) != 0) {
            return CpuException.of(CpuException.NO_COPROCESSOR);
        }
        return missing(i, i.op == Op.X87 ? "the x87 floating-point instruction" : "the " + i.op + " instruction");
    }

    private UnsupportedOperationException missing(Instruction i, String what) {
        StringBuilder text = new StringBuilder(what);
        for (int back = i.length; back > 0; back--) {
            text.append(String.format(" %02x", code.byteAt(cpu.bases[Cpu.CS] + cpu.eip - back)));
        }
        return new UnsupportedOperationException(text.toString());
    }
}
