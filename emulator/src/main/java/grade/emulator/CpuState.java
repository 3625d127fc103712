package grade.emulator;

/** The registers that an observer needs; {@code idt} is the linear address of the interrupt descriptor table. */
public record CpuState(int eax, int esp, int ebp, int eip, int cs, int cr2, int cr3, int idt) {}
