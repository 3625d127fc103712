package grade.emulator.device;

import java.util.List;

/** The primary IDE channel with its two disks, in PIO mode. Commands finish at once. */
public final class Ide {
    private static final int LINE = 14;

    private static final int ERROR = 1;
    private static final int COUNT = 2;
    private static final int LBA_LOW = 3;
    private static final int LBA_MIDDLE = 4;
    private static final int LBA_HIGH = 5;
    private static final int SELECT = 6;
    private static final int COMMAND = 7;

    private static final int READY = 0x50;
    private static final int WANTS_DATA = 0x08;
    private static final int FAILED = 0x01;
    private static final int ABORTED = 0x04;
    private static final int USE_LBA = 0x40;
    private static final int NO_INTERRUPTS = 0x02;
    private static final int RESET = 0x04;
    private static final int MAX_MULTIPLE = 16;

    private final IoApic interrupts;
    private final List<Disk> disks;
    private final int[] registers = new int[8];
    private int control;
    private int status = READY;
    private int multiple = MAX_MULTIPLE;

    private byte[] buffer = new byte[Disk.SECTOR];
    private int position;
    private boolean writing;
    private int sector;
    private int sectorsDone;
    private int sectorsLeft;
    private int sectorsPerInterrupt;

    public Ide(Disk first, Disk second, IoApic interrupts) {
        this.interrupts = interrupts;
        disks = List.of(first, second);
    }

    public Ide(Ide frozen, IoApic interrupts) {
        this(new Disk(frozen.disk(0)), new Disk(frozen.disk(1)), interrupts);
        System.arraycopy(frozen.registers, 0, registers, 0, registers.length);
        control = frozen.control;
        status = frozen.status;
        multiple = frozen.multiple;
        buffer = frozen.buffer.clone();
        position = frozen.position;
        writing = frozen.writing;
        sector = frozen.sector;
        sectorsDone = frozen.sectorsDone;
        sectorsLeft = frozen.sectorsLeft;
        sectorsPerInterrupt = frozen.sectorsPerInterrupt;
    }

    public Disk disk(int number) {
        return disks.get(number);
    }

    /** Reads one of the registers 1 to 7. An empty image is an absent disk. */
    public int read(int register) {
        if (selected().sectors() == 0) {
            return 0;
        }
        return register == COMMAND ? status : registers[register] | (register == SELECT ? 0xA0 : 0);
    }

    public void write(int register, int value) {
        if (register == COMMAND) {
            if (selected().sectors() > 0) {
                execute(value);
            }
        } else if (register != ERROR) {
            if (register == SELECT && ((value ^ registers[SELECT]) & 0x10) != 0) {
                status = READY;
            }
            registers[register] = value;
        }
    }

    public void writeControl(int value) {
        control = value;
        if ((value & RESET) != 0) {
            status = READY;
        }
    }

    public int readData(int size) {
        int value = 0;
        for (int i = 0; i < size && !writing && (status & WANTS_DATA) != 0; i++) {
            value |= (buffer[position++] & 0xFF) << (8 * i);
            if (position == Disk.SECTOR) {
                nextSector();
            }
        }
        return value;
    }

    public void writeData(int size, int value) {
        for (int i = 0; i < size && writing && (status & WANTS_DATA) != 0; i++) {
            buffer[position++] = (byte) (value >> (8 * i));
            if (position == Disk.SECTOR) {
                nextSector();
            }
        }
    }

    private Disk selected() {
        return disk((registers[SELECT] >> 4) & 1);
    }

    private void execute(int command) {
        registers[ERROR] = 0;
        switch (command) {
            case 0x20, 0x21 -> begin(false, 1);
            case 0x30, 0x31 -> begin(true, 1);
            case 0xC4 -> begin(false, multiple);
            case 0xC5 -> begin(true, multiple);
            case 0xC6 -> {
                boolean valid = registers[COUNT] <= MAX_MULTIPLE && Integer.bitCount(registers[COUNT]) <= 1;
                multiple = valid ? registers[COUNT] : multiple;
                finish(valid);
            }
            case 0xE7, 0xEA -> finish(true); // Flush the cache.
            default -> throw new UnsupportedOperationException("the IDE command 0x" + Integer.toHexString(command));
        }
    }

    private void begin(boolean write, int perInterrupt) {
        if ((registers[SELECT] & USE_LBA) == 0) {
            throw new UnsupportedOperationException("IDE addressing by cylinder, head and sector");
        }
        writing = write;
        sectorsPerInterrupt = perInterrupt;
        sector = ((registers[SELECT] & 15) << 24)
                | (registers[LBA_HIGH] << 16)
                | (registers[LBA_MIDDLE] << 8)
                | registers[LBA_LOW];
        sectorsLeft = registers[COUNT] == 0 ? 256 : registers[COUNT];
        sectorsDone = 0;
        position = 0;
        status = READY | WANTS_DATA;
        if (perInterrupt == 0) {
            finish(false);
        } else if (!write) {
            fetch();
        }
    }

    private void fetch() {
        if (sector >= selected().sectors()) {
            finish(false);
            return;
        }
        buffer = selected().read(sector);
        if (sectorsDone % sectorsPerInterrupt == 0) {
            interrupt();
        }
    }

    private void nextSector() {
        if (writing) {
            if (sector >= selected().sectors()) {
                finish(false);
                return;
            }
            selected().write(sector, buffer);
        }
        position = 0;
        sector++;
        sectorsDone++;
        if (--sectorsLeft == 0) {
            status = READY;
        }
        if (writing && (sectorsLeft == 0 || sectorsDone % sectorsPerInterrupt == 0)) {
            interrupt();
        } else if (!writing && sectorsLeft > 0) {
            fetch();
        }
    }

    private void finish(boolean success) {
        status = success ? READY : 0x40 | FAILED;
        registers[ERROR] = success ? 0 : ABORTED;
        interrupt();
    }

    private void interrupt() {
        if ((control & NO_INTERRUPTS) == 0) {
            interrupts.raise(LINE);
        }
    }
}
