package grade.emulator.cpu.interpret;

import grade.emulator.api.Internal;
import grade.emulator.cpu.Bus;
import grade.emulator.cpu.decode.CodeFetcher;
import grade.emulator.cpu.decode.Instruction;
import grade.emulator.cpu.decode.Op;
import grade.emulator.cpu.mmu.Mmu;
import grade.emulator.cpu.state.Cpu;
import grade.emulator.cpu.state.CpuException;
import java.util.Arrays;

/**
 * Executes one instruction at a time, by handing it to a unit. A table of units, unlike one large switch, lets the JVM
 * compile each of them apart, and so much sooner.
 */
@Internal
public final class Interpreter {
    public final Interrupts interrupts;

    private final Cpu cpu;
    private final ExecutionUnit[] units = new ExecutionUnit[Op.values().length];

    public Interpreter(int id, Cpu cpu, Mmu mmu, Bus bus, CodeFetcher code) {
        this.cpu = cpu;
        Operands operands = new Operands(cpu, mmu);
        Ports ports = new Ports(cpu, mmu, bus);
        SystemInstructions system = new SystemInstructions(id, operands, bus, code, ports);
        interrupts = system.interrupts;
        assign(new Moves(operands), Op.MOV, Op.XCHG);
        assign(new StackInstructions(operands), Op.PUSH, Op.ENTER);
        assign(new Jumps(operands), Op.JCC, Op.JCXZ);
        assign(new Arithmetic(operands), Op.ADD, Op.NEG);
        assign(new Multiplication(operands), Op.MUL, Op.IDIV);
        assign(new Shifts(operands), Op.ROL, Op.SHRD);
        assign(new StringInstructions(cpu, mmu, bus, ports), Op.MOVS, Op.OUTS);
        assign(new RareInstructions(operands), Op.BT, Op.BOUND);
        assign(system, Op.CLI, Op.MISSING_PRIVILEGED);
    }

    @SuppressWarnings("EnumOrdinal") // The table is only as old as this object.
    private void assign(ExecutionUnit unit, Op first, Op last) {
        Arrays.fill(units, first.ordinal(), last.ordinal() + 1, unit);
    }

    /** Executes the instruction at EIP. If it faults, it has had no effect. */
    @SuppressWarnings("EnumOrdinal")
    public void execute(Instruction instruction) {
        int eip = cpu.eip;
        int esp = cpu.regs[Cpu.ESP];
        cpu.eip = eip + instruction.length;
        try {
            units[instruction.op.ordinal()].execute(instruction);
        } catch (CpuException | UnsupportedOperationException e) {
            cpu.eip = eip;
            cpu.regs[Cpu.ESP] = esp;
            throw e;
        }
        cpu.budget--;
    }
}
