package grade.guest.machine;

/** New content for one 512-byte sector. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record DiskWrite(int sector, byte[] content) {}
