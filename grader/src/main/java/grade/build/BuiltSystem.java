package grade.build;

import java.util.List;

/**
 * What a build left, held in memory. None of it has been checked: it is whatever the student's Makefile wrote.
 *
 * @param cpus as many as the Makefile gives QEMU
 * @param kernel the kernel's ELF file, with its symbols
 * @param programs the files {@code user/_name}, by name
 */
@SuppressWarnings("ArrayRecordComponent") // Too large to copy, and never compared.
public record BuiltSystem(int cpus, byte[] bootDisk, byte[] dataDisk, byte[] kernel, List<Program> programs) {
    /** A user program's ELF file; the name is without its underscore. */
    public record Program(String name, byte[] elf) {}
}
