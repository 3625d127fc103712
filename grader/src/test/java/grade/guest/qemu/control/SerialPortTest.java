package grade.guest.qemu.control;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SerialPortTest {
    @Test
    void aFloodIsCutOffAndLeavesTheDisk(@TempDir Path folder) throws IOException {
        try (SerialPort port = new SerialPort(folder.resolve("serial"));
                RandomAccessFile guest =
                        new RandomAccessFile(folder.resolve("serial.out").toFile(), "rw")) {
            for (int megabytes = 0; megabytes < 18; megabytes++) {
                guest.write(new byte[1 << 20]);
                port.collect();
                assertThat(guest.length()).isZero();
            }
            assertThat(port.takeOutput().length).isEqualTo(16 << 20);

            guest.write(new byte[] {1, 2, 3});
            port.collect();
            assertThat(port.takeOutput()).containsExactly(1, 2, 3);
        }
    }
}
