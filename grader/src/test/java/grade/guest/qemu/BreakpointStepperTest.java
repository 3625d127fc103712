package grade.guest.qemu;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BreakpointStepperTest {
    private static final int DIRECTORY = 0x10000;
    private static final int TABLE = 0x11000;
    private static final int CODE = 0x20000;
    private static final int PUSH_MINUS_TWO = 0xfe6a;

    @ParameterizedTest(name = "{0}")
    @CsvSource(textBlock = """
            an ordinary push,           0x27, 0x27, 0x30067, 0x1800, 0x202, true
            an absent stack,            0x27, 0x27, 0x30066, 0x1800, 0x202, false
            a read-only stack,          0x27, 0x27, 0x30065, 0x1800, 0x202, false
            a guard page,               0x27, 0x27, 0x30063, 0x1800, 0x202, false
            a stack not yet dirty,      0x27, 0x27, 0x30027, 0x1800, 0x202, false
            a stack in video memory,    0x27, 0x27, 0xb8067, 0x1800, 0x202, false
            a push across two pages,    0x27, 0x27, 0x30067, 0x2002, 0x202, false
            code of the kernel,         0x27, 0x23, 0x30067, 0x1800, 0x202, false
            code not yet accessed,      0x27, 0x07, 0x30067, 0x1800, 0x202, false
            a read-only directory,      0x25, 0x27, 0x30067, 0x1800, 0x202, false
            a malformed large page,     0xa7, 0x27, 0x30067, 0x1800, 0x202, false
            a guest that steps itself,  0x27, 0x27, 0x30067, 0x1800, 0x302, false
            """)
    void isTakenInUserModeOnlyWhenNothingElseCouldHappen(
            String situation,
            int directoryBits,
            int codeBits,
            int stackEntry,
            int esp,
            int flags,
            boolean taken,
            @TempDir Path folder)
            throws IOException {
        try (MappedRam ram = new MappedRam(folder.resolve("ram"))) {
            ram.writeInt(DIRECTORY, TABLE | directoryBits);
            ram.writeInt(TABLE, CODE | codeBits);
            ram.writeInt(TABLE + 4, stackEntry);
            ram.writeInt(CODE, PUSH_MINUS_TWO);
            ByteBuffer list = ByteBuffer.allocate(92).order(ByteOrder.LITTLE_ENDIAN);
            list.putInt(16, esp).putInt(36, flags).putInt(40, 0x1b);
            list.putInt(76, 0x80010001).putInt(84, DIRECTORY).putInt(88, 0x10);
            StubRegisters cpu = new StubRegisters(list.array(), new byte[0]);

            Optional<byte[]> registers = BreakpointStepper.take(ram, cpu);

            assertThat(registers.isPresent()).as(situation).isEqualTo(taken);
            registers.ifPresent(moved -> assertThat(moved).isEqualTo(cpu.movedTo(2, esp - 4)));
            assertThat(ram.readInt((stackEntry & ~0xfff) + ((esp - 4) & 0xfff))).isEqualTo(taken ? -2 : 0);
        }
    }
}
