package grade.guest.qemu;

import grade.guest.machine.PhysicalMemory;
import grade.guest.machine.Registers;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * Carries out the instructions that breakpoints usually sit on, since a step by QEMU costs more than the rest of a
 * stop: the push that opens a handler or a function, and the return after a system call. It declines whenever the
 * instruction could fault or would mark a page, and leaves that to QEMU.
 */
final class BreakpointStepper {
    private static final int PUSH_REGISTER = 0x50;
    private static final int PUSH_BYTE = 0x6a;
    private static final int RETURN = 0xc3;

    private static final int PRESENT = 1;
    private static final int WRITABLE = 1 << 1;
    private static final int USER = 1 << 2;
    private static final int ACCESSED = 1 << 5;
    private static final int DIRTY = 1 << 6;
    private static final int LARGE = 1 << 7;
    private static final int OFFSET = 0xfff;
    private static final int LARGE_OFFSET = 0x3fffff;

    private final PhysicalMemory ram;
    private final StubRegisters cpu;
    private final Registers registers;

    private BreakpointStepper(PhysicalMemory ram, StubRegisters cpu) {
        this.ram = ram;
        this.cpu = cpu;
        registers = cpu.registers();
    }

    /** Makes the instruction's change to memory, and gives the registers to set; or does nothing and gives none. */
    static Optional<byte[]> take(PhysicalMemory ram, StubRegisters cpu) {
        return cpu.inOrdinaryMode() ? new BreakpointStepper(ram, cpu).execute() : Optional.empty();
    }

    private Optional<byte[]> execute() {
        OptionalInt code = locate(registers.eip(), 0);
        if (code.isEmpty()) {
            return Optional.empty();
        }
        byte[] instruction = ram.read(code.getAsInt(), 2);
        int opcode = Byte.toUnsignedInt(instruction[0]);
        if ((opcode & ~7) == PUSH_REGISTER) {
            return push(cpu.get(opcode & 7), 1);
        }
        return switch (opcode) {
            case PUSH_BYTE -> push(instruction[1], 2);
            case RETURN -> ret();
            default -> Optional.empty();
        };
    }

    private Optional<byte[]> push(int value, int instructionLength) {
        int esp = registers.esp() - Integer.BYTES;
        OptionalInt slot = locate(esp, WRITABLE | DIRTY);
        if (slot.isEmpty()) {
            return Optional.empty();
        }
        ram.writeInt(slot.getAsInt(), value);
        return Optional.of(cpu.movedTo(registers.eip() + instructionLength, esp));
    }

    private Optional<byte[]> ret() {
        OptionalInt slot = locate(registers.esp(), 0);
        return slot.isEmpty()
                ? Optional.empty()
                : Optional.of(cpu.movedTo(ram.readInt(slot.getAsInt()), registers.esp() + Integer.BYTES));
    }

    /** The physical address of four bytes, if they lie in one page of RAM whose entry has the given bits. */
    private OptionalInt locate(int address, int extraBits) {
        int needed = PRESENT | ACCESSED | extraBits | (registers.inUserMode() ? USER : 0);
        int directoryEntry = ram.readInt((registers.cr3() & ~OFFSET) + (address >>> 22) * Integer.BYTES);
        boolean large = (directoryEntry & LARGE) != 0;
        int entry = large
                ? directoryEntry
                : ram.readInt((directoryEntry & ~OFFSET) + ((address >>> 12) & 0x3ff) * Integer.BYTES);
        int physical = (entry & ~OFFSET) | (address & (large ? LARGE_OFFSET : OFFSET));
        boolean plain = ((directoryEntry | DIRTY) & entry & needed) == needed
                && (!large || (entry & ~OFFSET & LARGE_OFFSET) == 0)
                && (address & OFFSET) + Integer.BYTES <= OFFSET + 1
                && MappedRam.isOrdinary(physical);
        return plain ? OptionalInt.of(physical) : OptionalInt.empty();
    }
}
