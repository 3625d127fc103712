package grade.emulator.cpu;

final class RegionRunner {
    RegionRunner(Cpu cpu, Mmu mmu, Bus bus, Breakpoints breakpoints, TranslationCache translations) {}

    boolean run(CodePage page, Instruction instruction) {
        return false;
    }
}
