package grade.emulator.cpu;

import grade.emulator.cpu.decode.CodeFetcher;
import grade.emulator.cpu.decode.CodePage;
import grade.emulator.cpu.decode.Instruction;
import grade.emulator.cpu.decode.Op;
import grade.emulator.cpu.interpret.Interpreter;
import grade.emulator.cpu.mmu.AccessLog;
import grade.emulator.cpu.mmu.Mmu;
import grade.emulator.cpu.state.Cpu;
import grade.emulator.cpu.state.CpuException;
import grade.emulator.cpu.translate.RegionRunner;
import org.jspecify.annotations.Nullable;

/** One CPU at work. It runs in turns, counted in instructions, and may pause anywhere in one without any effect. */
public final class Core {
    /** Why {@link #run} returned. */
    public enum Pause {
        ALLOWANCE_SPENT,
        BREAKPOINT,
        TURN_OVER
    }

    private static final int NO_RING = 4;

    private final int id;
    private final Cpu cpu;
    private final Bus bus;
    private final Mmu mmu;
    private final CodeFetcher code;
    private final Interpreter interpreter;
    private final IdleDetector idle;
    private final Breakpoints breakpoints;
    private final RegionRunner regions;
    private final Runnable reopening;

    private @Nullable TracingInterpreter tracing;
    private boolean started;
    /** The turn ends as soon as the CPU is in this ring or an outer one. */
    private int endingRing;
    /** The breakpoint at EIP has been reported. */
    private boolean reported;
    /** The instructions executed so far, once the budget is spent. */
    private long endOfBudget;

    /** A CPU that waits to be started. */
    public Core(int id, Bus bus, Breakpoints breakpoints, TranslationCache translations) {
        this(id, new Cpu(), bus, breakpoints, translations);
    }

    /** A copy of a CPU that will not run again. */
    public Core(Core frozen, Bus bus, Breakpoints breakpoints, TranslationCache translations) {
        this(frozen.id, frozen.cpu.copy(), bus, breakpoints, translations);
        started = frozen.started;
        endingRing = frozen.endingRing;
        reported = frozen.reported;
        idle.inherit(frozen.idle);
    }

    private Core(int id, Cpu cpu, Bus bus, Breakpoints breakpoints, TranslationCache translations) {
        this.id = id;
        this.cpu = cpu;
        this.bus = bus;
        this.breakpoints = breakpoints;
        mmu = new Mmu(cpu, bus);
        bus.attach(mmu);
        code = new CodeFetcher(cpu, bus, mmu.walker);
        interpreter = new Interpreter(id, cpu, mmu, bus, code);
        idle = new IdleDetector(cpu, mmu, bus);
        reopening = () -> idle.reopened(endOfBudget - cpu.budget);
        regions = new RegionRunner(cpu, code, mmu, bus, breakpoints, translations);
    }

    /** Begins in real mode at this address, unless already started. */
    public void start(int segment, int offset, int edx) {
        if (!started) {
            started = true;
            cpu.start(segment, offset);
            cpu.regs[Cpu.EDX] = edx;
            mmu.setPrivilege(0);
            mmu.flush();
            code.flush();
            idle.wake();
        }
    }

    /** From now on, tells the tracer of the code that it wants. */
    public void trace(Tracer tracer) {
        tracing = new TracingInterpreter(cpu, bus.ram, interpreter, tracer);
        regions.yieldTo(tracing);
    }

    /** Waits to be started again. */
    public void stop() {
        started = false;
        endTurn();
    }

    /** Whether a turn would achieve anything. */
    public boolean hasWork(boolean interruptPending) {
        return started && ((interruptPending && cpu.interruptible()) || !(cpu.halted || idle.staysIdle()));
    }

    public void beginTurn() {
        idle.beginTurn();
        cpu.attention = true;
        cpu.spinning = false;
        endingRing = NO_RING;
    }

    /** Ends the turn after the present instruction. */
    public void endTurn() {
        endingRing = 0;
        cpu.attention = true;
    }

    public void endTurnInUserMode() {
        endingRing = Math.min(endingRing, 3);
        cpu.attention = true;
    }

    /** Must follow every turn, however it ended. */
    public void afterTurn() {
        idle.abandon();
    }

    /** Looks for a pending interrupt after the present instruction. */
    public void checkInterrupts() {
        cpu.attention = true;
    }

    /** What is left of the last allowance. A long string instruction can make it negative. */
    public int unspent() {
        return cpu.budget;
    }

    public int register(int number) {
        return cpu.regs[number];
    }

    public int controlRegister(int number) {
        return cpu.control[number];
    }

    public int eip() {
        return cpu.eip;
    }

    public int codeSelector() {
        return cpu.selectors[Cpu.CS];
    }

    public int linearEip() {
        return cpu.bases[Cpu.CS] + cpu.eip;
    }

    public int interruptTable() {
        return cpu.bases[Cpu.IDT];
    }

    /** Goes on with the turn for about so many instructions. */
    public Pause run(int allowance) {
        endOfBudget += allowance - cpu.budget;
        cpu.budget = allowance;
        while (cpu.budget > 0) {
            try {
                if (cpu.attention && !attend()) {
                    return Pause.TURN_OVER;
                }
                if (!(needsCare() ? stepCarefully() : runFreely())) {
                    reported = true;
                    return Pause.BREAKPOINT;
                }
            } catch (CpuException fault) {
                raise(fault);
            }
        }
        return Pause.ALLOWANCE_SPENT;
    }

    /** Executes one instruction outside any turn: it takes no time, and neither interrupts nor breakpoints stop it. */
    public ExecutedInstruction step() {
        AccessLog log = idle.lendLog();
        boolean atomic = false;
        if (started && !cpu.halted) {
            int budget = cpu.budget;
            cpu.budget = 1;
            reported = false;
            cpu.shadow = false;
            try {
                Instruction instruction = code.instruction(code.page(linearEip()), linearEip());
                atomic = instruction.locked || instruction.op == Op.XCHG;
                mmu.closeShortcuts();
                bus.accessLog = log;
                interpreter.execute(instruction);
            } catch (CpuException fault) {
                raise(fault);
            } finally {
                bus.accessLog = null;
                cpu.budget = budget;
                cpu.attention = true;
            }
        }
        return new ExecutedInstruction(
                atomic, log.inputs().words(), log.outputs(bus.ram).words());
    }

    /** Takes a pending interrupt, and tells whether the turn goes on. */
    private boolean attend() {
        cpu.attention = false;
        boolean interrupt = cpu.interruptible() && bus.platform.hasInterrupt();
        boolean reopened = cpu.reopened;
        cpu.reopened = false;
        if (reopened && !interrupt && !idle.isWaiting()) {
            OutOfLine.run(reopening);
        }
        boolean givesWay = cpu.spinning && !idle.isStepping();
        cpu.spinning = false;
        if (cpu.privilege >= endingRing || givesWay || idle.isWaiting()) {
            return false;
        }
        if (interrupt && !cpu.shadow) {
            idle.abandon();
            cpu.halted = false;
            OutOfLine.run(() -> interpreter.interrupts.external(bus.platform.takeInterrupt()));
        }
        return !cpu.halted;
    }

    private void raise(CpuException fault) {
        cpu.budget--;
        idle.abandon();
        if (!interpreter.interrupts.raise(fault)) {
            bus.platform.reset(
                    String.format("triple fault on CPU %d, from exception %d at 0x%08x", id, fault.vector, cpu.eip));
        }
    }

    private boolean needsCare() {
        return reported || cpu.shadow || idle.isStepping();
    }

    /** Runs one instruction. False means a breakpoint instead. */
    private boolean stepCarefully() {
        int linear = linearEip();
        if (!reported && breakpoints.contains(linear)) {
            return false;
        }
        reported = false;
        cpu.attention |= cpu.shadow;
        cpu.shadow = false;
        Instruction instruction = code.instruction(code.page(linear), linear);
        if (bus.accessLog != null) {
            OutOfLine.run(() -> code.log(linear, instruction.length));
        }
        if (!traced(instruction)) {
            interpreter.execute(instruction);
        }
        idle.afterStep();
        return true;
    }

    /** Executes the instruction only if a tracer wants it. */
    private boolean traced(Instruction instruction) {
        if (tracing == null || !tracing.isWanted()) {
            return false;
        }
        tracing.execute(instruction);
        return true;
    }

    /** Runs until something needs attention. False means a breakpoint. */
    private boolean runFreely() {
        boolean jumped = true;
        do {
            int linear = linearEip();
            if (breakpoints.contains(linear)) {
                return false;
            }
            CodePage page = code.page(linear);
            Instruction instruction = code.instruction(page, linear);
            if (traced(instruction)) {
                jumped = true;
            } else if (!(jumped && regions.run(page, instruction))) {
                interpreter.execute(instruction);
                jumped = instruction.endsBlock;
            }
        } while (cpu.budget > 0 && !cpu.attention);
        return true;
    }
}
