package grade.guest.machine;

/** The registers of one CPU that an observer needs. */
public record Registers(int eax, int esp, int ebp, int eip, int cs, int cr2, int cr3) {
    public boolean inUserMode() {
        return (cs & 3) == 3;
    }
}
