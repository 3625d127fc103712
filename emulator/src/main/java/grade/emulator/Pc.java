package grade.emulator;

import grade.emulator.api.Internal;
import grade.emulator.cpu.Core;
import grade.emulator.cpu.ExecutedInstruction;
import grade.emulator.cpu.Tracer;
import grade.emulator.cpu.TranslationCache;
import grade.emulator.device.Disk;
import grade.emulator.memory.Ram;

/**
 * A PC with 512 MB, two IDE disks and a serial port, for one thread at a time. What the guest does depends only on the
 * disks, the seed, and what the host types and writes at which virtual time.
 */
public final class Pc {
    private static final int MAX_CPUS = 8;
    private static final TranslationCache SHARED_TRANSLATIONS = new TranslationCache();

    private final Board board;
    private final Scheduler scheduler;
    private boolean frozen;

    /** A machine about to run the first sector of the boot disk. The images are never written to. */
    public Pc(int cpus, long seed, byte[] bootDisk, byte[] dataDisk) {
        this(cpus, seed, bootDisk, dataDisk, SHARED_TRANSLATIONS);
    }

    Pc(int cpus, long seed, byte[] bootDisk, byte[] dataDisk, TranslationCache translations) {
        if (cpus < 1 || cpus > MAX_CPUS) {
            throw new IllegalArgumentException("a machine has 1 to " + MAX_CPUS + " CPUs, not " + cpus);
        }
        board = new Board(cpus, new Disk(bootDisk), new Disk(dataDisk), translations);
        scheduler = new Scheduler(board, seed);
    }

    private Pc(Pc original) {
        board = new Board(original.board);
        scheduler = new Scheduler(original.scheduler, board);
    }

    /**
     * Runs until a breakpoint, a reset, or this many nanoseconds after power-on.
     *
     * @throws MissingFeatureException if the guest needs something that this machine lacks
     */
    public Event run(long deadline) {
        requireLive();
        return scheduler.run(deadline);
    }

    /** Has one CPU execute one instruction, while the clock, interrupts and breakpoints wait. */
    @Internal
    public ExecutedInstruction step(int cpu) {
        requireLive();
        scheduler.wake();
        return board.step(cpu);
    }

    public int cpus() {
        return board.cores.size();
    }

    /** Virtual nanoseconds since power-on. */
    public long now() {
        return board.now();
    }

    /** Stops any CPU about to execute this linear address, once for each arrival. */
    public void addBreakpoint(int address) {
        board.breakpoints.add(address);
    }

    public void removeBreakpoint(int address) {
        board.breakpoints.remove(address);
    }

    /** From now on, tells the tracer of the code that it wants, on every CPU. */
    @Internal
    public void trace(Tracer tracer) {
        board.cores.forEach(core -> core.trace(tracer));
    }

    public CpuState cpu(int number) {
        Core core = board.cores.get(number);
        return new CpuState(
                core.register(0),
                core.register(4),
                core.register(5),
                core.eip(),
                core.codeSelector(),
                core.controlRegister(2),
                core.controlRegister(3),
                core.interruptTable());
    }

    /** Reads physical memory, which is zero outside RAM. */
    public int readInt(int address) {
        if ((address & 3) == 0) {
            return Ram.contains(address) ? board.ram.word(address) : 0;
        }
        int shift = 8 * (address & 3);
        return (readInt(address & ~3) >>> shift) | (readInt((address & ~3) + 4) << (32 - shift));
    }

    public byte[] read(int address, int length) {
        byte[] bytes = new byte[length];
        for (int i = 0; i < length; i++) {
            bytes[i] = Ram.contains(address + i) ? (byte) board.ram.byteAt(address + i) : 0;
        }
        return bytes;
    }

    /** Writes physical memory. Outside RAM, nothing happens. */
    public void writeInt(int address, int value) {
        requireLive();
        for (int i = 0; i < 4; i++) {
            if (Ram.contains(address + i)) {
                board.bus.poke(address + i, value >> (8 * i));
            }
        }
        scheduler.wake();
    }

    /** Replaces a sector of the data disk. */
    public void writeSector(int sector, byte[] content) {
        requireLive();
        board.devices.ide.disk(1).write(sector, content);
    }

    /** Queues bytes for the serial port. */
    public void type(byte[] input) {
        requireLive();
        board.devices.uart.type(input);
        scheduler.wake();
    }

    /** What the guest has sent to the serial port since the last call. */
    public byte[] takeOutput() {
        return board.devices.uart.takeOutput();
    }

    /** Stops this machine for good, so that it can be copied. */
    public void freeze() {
        frozen = true;
    }

    /** An independent, live copy of a frozen machine, without breakpoints or unread output. Any thread may ask. */
    public Pc copy() {
        if (!frozen) {
            throw new IllegalStateException("only a frozen machine can be copied");
        }
        return new Pc(this);
    }

    private void requireLive() {
        if (frozen) {
            throw new IllegalStateException("the machine is frozen");
        }
    }
}
