package grade.emulator.cpu;

/** Everything that the running CPU reaches other than RAM. Sizes are in bytes: 1, 2 or 4. */
public interface Platform {
    int in(int port, int size);

    void out(int port, int size, int value);

    /** Reads a physical address outside RAM. */
    int readDevice(int address);

    void writeDevice(int address, int value);

    /** Whether reading this address outside RAM has no effect, and gives a CPU the same value every time. */
    boolean isConstant(int address);

    boolean hasInterrupt();

    /** Accepts the interrupt that {@link #hasInterrupt} announced, and gives its vector. */
    int takeInterrupt();

    /** Nanoseconds since power-on. */
    long now();

    /** Ends the machine's life. */
    void reset(String cause);
}
