package grade.guest.machine;

/** The guest's RAM. Addresses are unsigned; outside RAM, reads give zero and writes are dropped. */
public interface PhysicalMemory {
    /** Quick enough to follow a list through every frame of the machine. */
    int readInt(int address);

    byte[] read(int address, int length);

    /** For the guest's data only, never its code. */
    void writeInt(int address, int value);
}
