package grade.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the host sees of the devices. {@link ConformanceTest} covers what the guest sees. */
class DevicesTest {
    @Test
    void serialInputArrivesWholeThoughEachInterruptTakesOneByte() {
        Pc pc = new Guest("""
                main:   gate 0x24, echo
                        route 4, 0x24
                        put 0x3f9, 1
                        sti
                1:      hlt
                        jmp 1b
                echo:   mov $0x3f8, %dx
                        in %dx, %al
                        out %al, %dx
                        acknowledge
                        iret
                """).powerOn(1);
        byte[] input = new byte[10_000];
        new Random(1).nextBytes(input);
        pc.run(Guest.SECOND);
        pc.type(input);
        pc.run(2 * Guest.SECOND);
        assertThat(pc.takeOutput()).isEqualTo(input);
        assertThat(pc.takeOutput()).isEmpty();
    }

    @Test
    void eachCopyHasItsOwnDiskAndTheImageIsNeverWritten() {
        Guest guest = new Guest("""
                main:   mov $0xf0000003, %ebx
                        mov $0x30000, %edi
                        call read_sector
                        print 0x30000
                        dec %ebx
                        mov $0x7c00, %esi
                        call write_sector
                        jmp power_off
                """);
        byte[] disk = new byte[4096];
        Pc original = new Pc(1, 0, guest.image, disk);
        original.freeze();
        Pc changed = original.copy();
        changed.writeSector(3, Arrays.copyOf(new byte[] {0x42}, 512));
        Guest.finish(changed);
        Pc unchanged = original.copy();
        Guest.finish(unchanged);

        assertThat(Guest.output(changed)).isEqualTo("00000042\n");
        assertThat(Guest.output(unchanged)).isEqualTo("00000000\n");
        assertThat(disk).containsOnly(0);
        assertThatIllegalArgumentException().isThrownBy(() -> changed.writeSector(8, new byte[512]));
    }

    @Test
    void theMultiprocessorTableListsEveryCpu() {
        Pc pc = new Pc(8, 0, new byte[0], new byte[0]);
        assertThat(new String(pc.read(0xF0000, 4), StandardCharsets.US_ASCII)).isEqualTo("_MP_");
        int table = pc.readInt(0xF0004);
        int sum = 0;
        for (byte b : pc.read(table, pc.readInt(table + 4) & 0xFFFF)) {
            sum += b;
        }
        assertThat((byte) sum).isZero();
        assertThat(pc.read(table + 44 + 7 * 20, 2)).containsExactly(0, 7);
        assertThat(pc.run(1)).isEqualTo(new Event.Reset("the boot disk has no boot sector"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "ud2 | triple fault on CPU 0, from exception 6",
                "put 0x64, 0xfe | keyboard controller",
                "put 0xcf9, 6 | port 0xcf9",
                "mov $0xb004, %dx; mov $0x2000, %ax; out %ax, %dx | switched the machine off"
            })
    void resetEndsTheMachine(String code, String cause) {
        Pc pc = new Guest("main: " + code + "\n jmp .\n").powerOn(2);
        Event event = pc.run(Guest.SECOND);
        assertThat(event)
                .isInstanceOfSatisfying(
                        Event.Reset.class, reset -> assertThat(reset.cause()).contains(cause));
        assertThat(pc.run(2 * Guest.SECOND)).isEqualTo(event);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "fld1 | x87 floating-point instruction d9 e8",
                "pxor %mm0, %mm0 | MMX",
                "rdmsr | instruction 0f 32",
                "push $0x102; popf | trap flag",
                "put 0x43, 0x34 | 8254 timer (port 0x43)",
                "mov $0xec, %ah; call command | IDE command 0xec",
                "put 0x21, 0; put 0x3f9, 2 | 8259"
            })
    void somethingMissingIsNamed(String code, String name) {
        Pc pc = new Guest("main: " + code + "\n jmp .\n").powerOn(1);
        assertThatExceptionOfType(MissingFeatureException.class)
                .isThrownBy(() -> pc.run(Guest.SECOND))
                .withMessageContaining(name);
    }
}
