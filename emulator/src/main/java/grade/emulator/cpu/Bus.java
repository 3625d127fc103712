package grade.emulator.cpu;

import grade.emulator.api.Internal;
import grade.emulator.cpu.decode.CodeCache;
import grade.emulator.cpu.mmu.AccessLog;
import grade.emulator.cpu.mmu.Mmu;
import grade.emulator.cpu.state.CpuException;
import grade.emulator.cpu.state.Sizes;
import grade.emulator.memory.Ram;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Physical addresses as all the CPUs of a machine see them. Every write that may touch decoded code passes here. */
public final class Bus {
    @Internal
    public final Ram ram;

    @Internal
    public final Platform platform;

    @Internal
    public final CodeCache codeCache = new CodeCache();
    /** Takes note of every access while a loop is being watched. */
    @Internal
    public @Nullable AccessLog accessLog;
    /** Translated code is running. It knows neither the exact time nor how to notice changes to itself. */
    @Internal
    public boolean translated;
    /** Translated code gave an instruction back because it reached for a device. */
    @Internal
    public boolean deviceRefused;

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
    @Internal
    public void withdraw(int frame) {
        OutOfLine.run(() -> {
            for (Mmu mmu : mmus) {
                mmu.withdraw(frame);
            }
        });
    }

    @Internal
    public int readDevice(int address, int size) {
        if (!platform.isConstant(address)) {
            touchDevice();
        }
        return platform.readDevice(address) & Sizes.mask(size);
    }

    @Internal
    public void writeDevice(int address, int size, int value) {
        touchDevice();
        OutOfLine.run(() -> platform.writeDevice(address, value & Sizes.mask(size)));
    }

    /** Reads the masked bits of the aligned word of RAM that holds this address. */
    @Internal
    public int readWord(int address, int mask) {
        int word = ram.word(address);
        if (accessLog != null) {
            accessLog.read(address, word, mask);
        }
        return word & mask;
    }

    /** Reads within one frame of RAM, without sign extension. */
    @Internal
    public int read(int address, int size) {
        int shift = 8 * (address & 3);
        long mask = Sizes.unsigned(-1, size) << shift;
        int value = readWord(address, (int) mask) >>> shift;
        return mask >>> 32 == 0 ? value : value | (readWord(address + 3, (int) (mask >>> 32)) << (32 - shift));
    }

    /** Writes within one frame of RAM. */
    @Internal
    public void write(int address, int size, int value) {
        if (codeCache.overlaps(address, size)) {
            requireInterpreter();
            codeCache.forget(address >>> 12);
        }
        int shift = 8 * (address & 3);
        long mask = Sizes.unsigned(-1, size) << shift;
        writeWord(address, value << shift, (int) mask);
        if (mask >>> 32 != 0) {
            writeWord(address + 3, value >>> (32 - shift), (int) (mask >>> 32));
        }
    }

    private void writeWord(int address, int value, int mask) {
        if (accessLog != null) {
            accessLog.write(address, mask);
        }
        ram.setWord(address, value, mask);
    }

    private void touchDevice() {
        deviceRefused = translated;
        requireInterpreter();
        spoilLog();
    }

    /** Comes before anything that only the interpreter may do. */
    @Internal
    public void requireInterpreter() {
        if (translated) {
            throw CpuException.handBack();
        }
    }

    /** The loop being watched, if any, is not idle. */
    @Internal
    public void spoilLog() {
        if (accessLog != null) {
            accessLog.spoil();
        }
    }
}
