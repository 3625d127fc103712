package grade.emulator;

import static org.assertj.core.api.Assertions.assertThat;

import grade.emulator.cpu.TranslationCache;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** Random bytes as code give only guest faults and named missing features, and the same ones when translated. */
class RandomCodeTest {
    private static final int BOOT_ADDRESS = 0x7C00;
    private static final Guest USER = new Guest(Guest.resource("random.s"));
    /** After each fault, goes on at another place in the noise. */
    private static final Guest KERNEL = new Guest("""
            main:   .irp vector, 0, 1, 3, 4, 5, 6, 7, 8, 10, 11, 12, 13, 14
                    gate \\vector, skip
                    .endr
                    mov %cr0, %eax
                    or $4, %eax
                    mov %eax, %cr0
            skip:   mov $STACK, %esp
                    incl %ss:0x30000
                    mov %ss:0x30000, %ebp
                    and $0x3f, %ebp
                    shl $6, %ebp
                    add $noise, %ebp
                    jmp *%ebp
            noise:
            """);

    @Property(tries = 60, seed = "1", shrinking = ShrinkingMode.OFF)
    void inUserMode(@ForAll long seed) {
        check(USER, USER.address("noise"), 4096, seed, 50 * Guest.MILLISECOND);
    }

    @Property(tries = 150, seed = "2", shrinking = ShrinkingMode.OFF)
    void inTheKernel(@ForAll long seed) {
        check(KERNEL, KERNEL.address("noise"), 4096, seed, Guest.MILLISECOND);
    }

    @Property(tries = 300, seed = "3", shrinking = ShrinkingMode.OFF)
    void asTheBootSector(@ForAll long seed) {
        check(KERNEL, BOOT_ADDRESS, 510, seed, Guest.MILLISECOND / 10);
    }

    private static void check(Guest guest, int address, int length, long seed, long deadline) {
        byte[] noise = new byte[length];
        new Random(seed).nextBytes(noise);
        byte[] image = Arrays.copyOf(guest.image, 1 << 16);
        System.arraycopy(noise, 0, image, address - BOOT_ADDRESS, length);
        assertThat(outcome(image, deadline, Guest.alwaysTranslating()))
                .isEqualTo(outcome(image, deadline, Guest.neverTranslating()));
    }

    private static String outcome(byte[] image, long deadline, TranslationCache cache) {
        Pc pc = new Pc(2, 0, image, new byte[4096], cache);
        String end;
        try {
            end = pc.run(deadline).toString();
        } catch (MissingFeatureException e) {
            end = e.getMessage();
            assertThat(end).matches("(?!null)\\w.*, used at 0x\\p{XDigit}{8}");
        }
        return end + " at " + pc.now() + pc.cpu(0) + Guest.output(pc) + Arrays.hashCode(pc.read(0x14000, 0x2000));
    }
}
