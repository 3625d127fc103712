package grade.probe.race;

import grade.guest.machine.CpuStepper.MemoryWord;

/** One read or write of a word by a CPU. */
record MemoryAccess(int cpu, Site site, boolean write, MemoryWord word) {
    /**
     * An instruction of a call, known again when the call is repeated.
     *
     * @param visit how often the call had executed it before
     * @param divisible whether another CPU can run after it has read and before its one write arrives
     */
    record Site(int address, int visit, boolean divisible) {}
}
