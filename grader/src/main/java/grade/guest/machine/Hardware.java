package grade.guest.machine;

/** What a machine is made of: 512 MB of memory, its CPUs and two IDE disks. The images are never written to. */
@SuppressWarnings("ArrayRecordComponent") // Disk images are too large to copy, and are never compared.
public record Hardware(int cpus, long seed, byte[] bootDisk, byte[] dataDisk) {}
