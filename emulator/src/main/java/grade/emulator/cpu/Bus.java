package grade.emulator.cpu;

import grade.emulator.memory.Ram;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Physical addresses as all the CPUs of a machine see them. Every write that may touch decoded code passes here. */
public final class Bus {
    final Ram ram;
    final Platform platform;
    final CodeCache code = new CodeCache();
    /** Takes note of every access while a loop is being watched. */
    @Nullable AccessLog log;
    /** Translated code is running. It knows neither the exact time nor how to notice changes to itself. */
    boolean translated;
    /** Translated code gave an instruction back because of a device or a write to code. */
    boolean handedBack;

    private final List<Mmu> mmus = new ArrayList<>();

    public Bus(Ram ram, Platform platform) {
        this.ram = ram;
        this.platform = platform;
        ram.onMove(this::withdraw);
    }

    /** A write by the host to one byte of RAM. */
    public void poke(int address, int value) {
        spoilLog();
        write(address, 1, value);
    }

    void attach(Mmu mmu) {
        mmus.add(mmu);
    }

    /** Ends the CPUs' direct access to a frame. */
    void withdraw(int frame) {
        for (Mmu mmu : mmus) {
            mmu.withdraw(frame);
        }
    }

    /** Reads within one frame, without sign extension. */
    int read(int address, int size) {
        if (!Ram.contains(address)) {
            if (!platform.isConstant(address)) {
                touchDevice();
            }
            return platform.readDevice(address) & Sizes.mask(size);
        }
        int inFirst = 4 - (address & 3);
        if (size > inFirst) {
            return read(address, inFirst) | (read(address + inFirst, size - inFirst) << (8 * inFirst));
        }
        int word = ram.word(address);
        if (log != null) {
            log.read(address, word, Sizes.mask(size) << (address << 3));
        }
        return (word >>> (address << 3)) & Sizes.mask(size);
    }

    /** Writes within one frame. */
    void write(int address, int size, int value) {
        if (!Ram.contains(address)) {
            touchDevice();
            platform.writeDevice(address, value & Sizes.mask(size));
            return;
        }
        if (code.overlaps(address, size)) {
            requireInterpreter();
            code.forget(address >>> 12);
        }
        int inFirst = Math.min(size, 4 - (address & 3));
        store(address, inFirst, value);
        if (size > inFirst) {
            store(address + inFirst, size - inFirst, value >>> (8 * inFirst));
        }
    }

    private void store(int address, int size, int value) {
        int mask = Sizes.mask(size) << (address << 3);
        if (log != null) {
            log.write(address, mask);
        }
        ram.setWord(address, value << (address << 3), mask);
    }

    private void touchDevice() {
        requireInterpreter();
        spoilLog();
    }

    /** Comes before anything that only the interpreter may do. */
    void requireInterpreter() {
        if (translated) {
            handedBack = true;
            throw Fault.handBack();
        }
    }

    /** The loop being watched, if any, is not idle. */
    void spoilLog() {
        if (log != null) {
            log.spoil();
        }
    }
}
