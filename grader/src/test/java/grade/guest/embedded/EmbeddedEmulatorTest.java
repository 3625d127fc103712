package grade.guest.embedded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import grade.guest.machine.DiskWrite;
import grade.guest.machine.EmulatorException;
import grade.guest.machine.Hardware;
import grade.guest.machine.Machine;
import grade.guest.machine.Registers;
import grade.guest.machine.Snapshot;
import grade.guest.machine.Stop;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;

class EmbeddedEmulatorTest {
    private static final long SECOND = 1_000_000_000;

    private static Machine booting(String hexCode) {
        byte[] sector = Arrays.copyOf(HexFormat.of().parseHex(hexCode), 512);
        sector[510] = 0x55;
        sector[511] = (byte) 0xAA;
        return new EmbeddedEmulator().powerOn(new Hardware(2, 0, sector, new byte[1024]));
    }

    @Test
    void stopsResumesAndResets() {
        // mov $0x3f8, %dx; mov $0x20, %bp; mov 0x500, %al; out %al, %dx; mov $0xfe, %al; out %al, $0x64
        Machine machine = booting("baf803" + "bd2000" + "a00005" + "ee" + "b0fe" + "e664");
        assertThat(machine.run(10)).isEqualTo(new Stop.Deadline());
        machine.addBreakpoint(0x7C06);
        assertThat(machine.run(SECOND)).isEqualTo(new Stop.Breakpoint(0, 0x7C06));
        assertThat(machine.registers(0)).isEqualTo(new Registers(0, 0, 0x20, 0x7C06, 0, 0, 0));
        assertThat(machine.now()).isEqualTo(20);

        Snapshot snapshot = machine.snapshot();
        for (int letter : new int[] {'a', 'b'}) {
            Machine copy = snapshot.resume(List.of());
            assertThat(copy.readInt(0x500)).isZero();
            copy.writeInt(0x500, letter);
            assertThat(copy.run(SECOND)).isInstanceOf(Stop.Reset.class);
            assertThat(copy.takeOutput()).containsExactly(letter);
        }
    }

    @Test
    void aMissingFeatureIsTheEmulatorsFault() {
        assertThatExceptionOfType(EmulatorException.class)
                .isThrownBy(() -> booting("d9e8").run(SECOND))
                .withMessage(
                        "the embedded emulator lacks the x87 floating-point instruction d9 e8, used at 0x00007c00");
    }

    @Test
    void soIsASectorThatTheDiskDoesNotHave() {
        Snapshot snapshot = booting("f4").snapshot();
        assertThatExceptionOfType(EmulatorException.class)
                .isThrownBy(() -> snapshot.resume(List.of(new DiskWrite(2, new byte[512]))))
                .withMessageContaining("sector 2 of 2");
    }
}
