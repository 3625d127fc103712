package grade.emulator.device;

import java.util.BitSet;

/** One CPU's interrupt controller and timer. Registers are named by their offset divided by 16. */
public final class LocalApic {
    public static final int ADDRESS = 0xFEE00000;
    public static final int ID = 0x02;
    public static final int END_OF_INTERRUPT = 0x0B;
    public static final int COMMAND = 0x30;
    public static final int COMMAND_DESTINATION = 0x31;

    private static final int VERSION = 0x03;
    private static final int TASK_PRIORITY = 0x08;
    private static final int PROCESSOR_PRIORITY = 0x0A;
    private static final int LOGICAL_ID = 0x0D;
    private static final int DESTINATION_FORMAT = 0x0E;
    private static final int SPURIOUS = 0x0F;
    private static final int IN_SERVICE = 0x10;
    private static final int REQUESTED = 0x20;
    private static final int TIMER = 0x32;
    private static final int LINT0 = 0x35;
    private static final int ERROR = 0x37;
    private static final int INITIAL_COUNT = 0x38;
    private static final int CURRENT_COUNT = 0x39;
    private static final int DIVIDER = 0x3E;

    private static final int ENABLED = 1 << 8;
    private static final int MASKED = 1 << 16;
    private static final int PERIODIC = 1 << 17;
    private static final int EXTERNAL = 0x700;

    private final int id;
    private final int[] registers = new int[0x40];
    private final BitSet requested = new BitSet(256);
    private final BitSet inService = new BitSet(256);
    private boolean pending;
    private long timerStart;
    private long nextExpiry = Long.MAX_VALUE;

    public LocalApic(int id) {
        this.id = id;
        reset();
        if (id == 0) { // As a BIOS leaves it.
            registers[SPURIOUS] |= ENABLED;
            registers[LINT0] = EXTERNAL;
        }
    }

    public LocalApic(LocalApic frozen) {
        id = frozen.id;
        System.arraycopy(frozen.registers, 0, registers, 0, registers.length);
        requested.or(frozen.requested);
        inService.or(frozen.inService);
        pending = frozen.pending;
        timerStart = frozen.timerStart;
        nextExpiry = frozen.nextExpiry;
    }

    public void reset() {
        for (int register = 0; register < registers.length; register++) {
            registers[register] = register >= TIMER && register <= ERROR ? MASKED : 0;
        }
        registers[ID] = id << 24;
        registers[VERSION] = 0x50014;
        registers[DESTINATION_FORMAT] = -1;
        registers[SPURIOUS] = 0xFF;
        requested.clear();
        inService.clear();
        pending = false;
        nextExpiry = Long.MAX_VALUE;
    }

    public int read(int register, long now) {
        if (register == CURRENT_COUNT) {
            long count = count();
            long elapsed = (now - timerStart) >> dividerShift();
            return (int) (isPeriodic() ? count - elapsed % (count + 1) : Math.max(0, count - elapsed));
        }
        return switch (register & ~7) {
            case IN_SERVICE -> word(inService, register & 7);
            case REQUESTED -> word(requested, register & 7);
            default -> register == PROCESSOR_PRIORITY ? priority() : register < 0x40 ? registers[register] : 0;
        };
    }

    public void write(int register, int value, long now) {
        switch (register) {
            case END_OF_INTERRUPT -> inService.clear(Math.max(0, inService.length() - 1));
            case TASK_PRIORITY -> registers[register] = value & 0xFF;
            case SPURIOUS -> registers[register] = value & 0x1FF;
            case COMMAND -> registers[register] = value & ~0x1000; // Delivery is never still in progress.
            case LOGICAL_ID, DESTINATION_FORMAT, COMMAND_DESTINATION, 0x33, 0x34, LINT0, 0x36, ERROR ->
                registers[register] = value;
            case TIMER, DIVIDER, INITIAL_COUNT -> {
                registers[register] = value;
                if (register == INITIAL_COUNT) {
                    timerStart = now;
                }
                scheduleTimer(now);
            }
            default -> {}
        }
        update();
    }

    /** Whether a message with this destination is for this APIC. Logical destinations use the flat model. */
    public boolean isAddressed(int destination, boolean logical) {
        return logical ? ((registers[LOGICAL_ID] >>> 24) & destination) != 0 : destination == id || destination == 0xFF;
    }

    public boolean listensToPic() {
        return (registers[LINT0] & MASKED) == 0;
    }

    public void request(int vector) {
        requested.set(vector);
        update();
    }

    public boolean hasInterrupt() {
        return pending;
    }

    public int takeInterrupt() {
        int vector = requested.length() - 1;
        requested.clear(vector);
        inService.set(vector);
        update();
        return vector;
    }

    public long nextExpiry() {
        return nextExpiry;
    }

    /** Whether the timer's last interrupt has not been taken, so that another would add nothing. */
    public boolean isTimerWaiting() {
        return requested.get(registers[TIMER] & 0xFF);
    }

    public void advanceTo(long now) {
        if (now >= nextExpiry) {
            request(registers[TIMER] & 0xFF);
            scheduleTimer(now);
        }
    }

    private void scheduleTimer(long now) {
        long period = (count() + 1) << dividerShift();
        long periods = (now - timerStart) / period;
        boolean running = count() != 0 && (registers[TIMER] & MASKED) == 0 && (periods == 0 || isPeriodic());
        nextExpiry = running ? timerStart + (periods + 1) * period : Long.MAX_VALUE;
    }

    private long count() {
        return Integer.toUnsignedLong(registers[INITIAL_COUNT]);
    }

    private boolean isPeriodic() {
        return (registers[TIMER] & PERIODIC) != 0;
    }

    private int dividerShift() {
        return (((registers[DIVIDER] & 3) | ((registers[DIVIDER] >> 1) & 4)) + 1) & 7;
    }

    private int priority() {
        return Math.max(registers[TASK_PRIORITY], Math.max(0, inService.length() - 1) & 0xF0);
    }

    private void update() {
        pending = (registers[SPURIOUS] & ENABLED) != 0 && (requested.length() - 1) >> 4 > priority() >> 4;
    }

    private static int word(BitSet bits, int index) {
        long[] words = bits.get(32 * index, 32 * index + 32).toLongArray();
        return words.length == 0 ? 0 : (int) words[0];
    }
}
