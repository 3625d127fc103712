package grade.emulator.cpu.translate;

import grade.emulator.api.Internal;
import grade.emulator.cpu.Breakpoints;
import grade.emulator.cpu.Bus;
import grade.emulator.cpu.OutOfLine;
import grade.emulator.cpu.TracingInterpreter;
import grade.emulator.cpu.TranslationCache;
import grade.emulator.cpu.decode.CodeFetcher;
import grade.emulator.cpu.decode.CodePage;
import grade.emulator.cpu.decode.Instruction;
import grade.emulator.cpu.decode.Op;
import grade.emulator.cpu.mmu.Mmu;
import grade.emulator.cpu.state.Cpu;
import org.jspecify.annotations.Nullable;

/** Runs translated code for one CPU wherever that does just what the interpreter would, and has hot code translated. */
@Internal
public final class RegionRunner {
    private static final int RECENT = 1024;

    private final Cpu cpu;
    private final CodeFetcher fetcher;
    private final Mmu mmu;
    private final Bus bus;
    private final Breakpoints breakpoints;
    private final TranslationCache cache;
    /** Regions that have run lately, each tagged with its address and the context in which it was checked. */
    private final Region.Code[] recentCode = new Region.Code[RECENT];

    private final long[] recentTags = new long[RECENT];
    private @Nullable TracingInterpreter tracing;

    public RegionRunner(
            Cpu cpu, CodeFetcher fetcher, Mmu mmu, Bus bus, Breakpoints breakpoints, TranslationCache cache) {
        this.cpu = cpu;
        this.fetcher = fetcher;
        this.mmu = mmu;
        this.bus = bus;
        this.breakpoints = breakpoints;
        this.cache = cache;
    }

    /** From now on, a chain of regions ends where the tracer wants to see the code. */
    public void yieldTo(TracingInterpreter interpreter) {
        tracing = interpreter;
    }

    /** Tries to run from the instruction at EIP, and tells whether anything was executed. */
    public boolean run(CodePage page, Instruction entry) {
        int budget = cpu.budget;
        if (budget < RegionPlan.MAX_INSTRUCTIONS || !cpu.flat) {
            return false;
        }
        Region region = entry.region;
        if (region == null) {
            if (++entry.arrivals >= cache.batch) {
                OutOfLine.run(() -> entry.region = obtain(page, entry));
            }
            return false;
        }
        int eip = cpu.eip;
        long clearance = ((long) breakpoints.version() << 32) | (eip & 0xFFFFFFFFL);
        if (entry.clearedFor != clearance) {
            OutOfLine.run(() -> entry.clearedFor = region.isClearOf(breakpoints, eip) ? clearance : 0);
            if (entry.clearedFor == 0) {
                return false;
            }
        }
        long context = context();
        recentTags[slot(eip)] = context + Integer.toUnsignedLong(eip);
        recentCode[slot(eip)] = region.code;
        int lastEntry = runChain(context);
        if (bus.deviceRefused) {
            OutOfLine.run(() -> retire(lastEntry));
        }
        return cpu.budget != budget;
    }

    /** Goes from region to region, for translated code can change nothing in the context. Gives the last entry. */
    private int runChain(long context) {
        int eip = cpu.eip;
        bus.translated = true;
        while (true) {
            int budget = cpu.budget;
            recentCode[slot(eip)].run(cpu, mmu);
            int next = cpu.eip;
            if (recentTags[slot(next)] != context + Integer.toUnsignedLong(next)
                    || cpu.budget < RegionPlan.MAX_INSTRUCTIONS
                    || cpu.budget == budget
                    || bus.deviceRefused
                    || (tracing != null && tracing.isWanted())) {
                bus.translated = false;
                return eip;
            }
            eip = next;
        }
    }

    /** Changes, in its upper half, with anything that could make an address lead to other code or to a breakpoint. */
    private long context() {
        return (4L * (fetcher.version() + bus.codeCache.version() + breakpoints.version()) + cpu.privilege) << 32;
    }

    private static int slot(int linear) {
        return (linear ^ (linear >>> 10)) & (RECENT - 1);
    }

    private @Nullable Region obtain(CodePage page, Instruction entry) {
        entry.arrivals = 0;
        if (!InstructionTranslator.handles(entry)) {
            entry.arrivals = Integer.MIN_VALUE;
            return null;
        }
        int address = physical(page, cpu.eip);
        long key = TranslationCache.key(bus.ram, address);
        Region region = cache.find(key, bus.ram, address);
        if (region == null && cache.warm(key)) {
            RegionPlan plan = new RegionPlan(page, cpu.eip, breakpoints);
            // A lone jump may be the loop of a panic.
            if (plan.instructions.size() > 1 || entry.op == Op.JMP) {
                region = new Region(plan, RegionTranslator.translate(plan), bus.ram, address);
                cache.add(key, region);
            }
        }
        if (region != null) {
            region.protect(page, address & 0xFFF);
            entry.clearedFor = 0;
        }
        return region;
    }

    /** The instruction at EIP reached for a device. The region will be made again without it. */
    private void retire(int linearEntry) {
        bus.deviceRefused = false;
        CodePage page = fetcher.page(linearEntry);
        Instruction culprit = page.at(cpu.eip & 0xFFF);
        if (culprit != null) {
            culprit.interpretOnly = true;
            culprit.endsBlock = true;
        }
        Instruction entry = page.at(linearEntry & 0xFFF);
        if (entry != null && entry.region != null) {
            cache.remove(TranslationCache.key(bus.ram, physical(page, linearEntry)), entry.region);
            entry.region = null;
        }
        recentTags[slot(linearEntry)] = 0;
    }

    private static int physical(CodePage page, int linear) {
        return (page.frame << 12) | (linear & 0xFFF);
    }
}
