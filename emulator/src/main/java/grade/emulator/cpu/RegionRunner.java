package grade.emulator.cpu;

import org.jspecify.annotations.Nullable;

/** Runs translated code for one CPU wherever that does just what the interpreter would, and has hot code translated. */
final class RegionRunner {
    private final Cpu cpu;
    private final Mmu mmu;
    private final Bus bus;
    private final Breakpoints breakpoints;
    private final TranslationCache cache;

    RegionRunner(Cpu cpu, Mmu mmu, Bus bus, Breakpoints breakpoints, TranslationCache cache) {
        this.cpu = cpu;
        this.mmu = mmu;
        this.bus = bus;
        this.breakpoints = breakpoints;
        this.cache = cache;
    }

    /** Tries to run from the instruction at EIP, and tells whether anything was executed. */
    boolean run(CodePage page, Instruction entry) {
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
        bus.translated = true;
        region.code.run(cpu, mmu);
        bus.translated = false;
        if (bus.deviceRefused) {
            OutOfLine.run(() -> retire(page, entry, region, eip));
        }
        return cpu.budget != budget;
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
            if (plan.instructions.size() > 1) {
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
    private void retire(CodePage page, Instruction entry, Region region, int linearEntry) {
        bus.deviceRefused = false;
        Instruction culprit = page.at(cpu.eip & 0xFFF);
        if (culprit != null) {
            culprit.interpretOnly = true;
            culprit.endsBlock = true;
        }
        entry.region = null;
        cache.remove(TranslationCache.key(bus.ram, physical(page, linearEntry)), region);
    }

    private static int physical(CodePage page, int linear) {
        return (page.frame << 12) | (linear & 0xFFF);
    }
}
