package grade.emulator;

import grade.emulator.device.Disk;
import grade.emulator.device.IoApic;
import grade.emulator.device.LocalApic;
import grade.emulator.memory.Ram;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** What a BIOS leaves in memory: its data area, a blank screen, the multiprocessor tables and the boot sector. */
@SuppressWarnings("ByteBufferBackingArray") // Every buffer here is freshly allocated.
final class Firmware {
    static final int BOOT_ADDRESS = 0x7C00;
    static final int BOOT_DRIVE = 0x80;

    private static final int EXTENDED_DATA_AREA = 0x9FC00;
    private static final int MP_POINTER = 0xF0000;
    private static final int MP_TABLE = MP_POINTER + 16;
    private static final int SCREEN = 0xB8000;

    private Firmware() {}

    /** Tells whether the disk can be booted. */
    static boolean load(Ram ram, int cpus, Disk disk) {
        ram.setWord(0x400, 0x3F8, 0xFFFF);
        ram.load(0x40E, buffer(2).putShort((short) (EXTENDED_DATA_AREA >> 4)).array());
        ram.load(0x413, buffer(2).putShort((short) (EXTENDED_DATA_AREA >> 10)).array());
        for (int cell = 0; cell < 80 * 25; cell += 2) {
            ram.setWord(SCREEN + 2 * cell, 0x07200720, -1);
        }
        ByteBuffer pointer = buffer(16).put(ascii("_MP_")).putInt(MP_TABLE).put(new byte[] {1, 4});
        ram.load(MP_POINTER, withChecksum(pointer.array(), 10));
        ram.load(MP_TABLE, multiprocessorTable(cpus));
        byte[] sector = disk.read(0);
        ram.load(BOOT_ADDRESS, sector);
        return sector[510] == 0x55 && sector[511] == (byte) 0xAA;
    }

    private static byte[] multiprocessorTable(int cpus) {
        int length = 44 + 20 * cpus + 16;
        ByteBuffer table = buffer(length).put(ascii("PCMP")).putShort((short) length);
        table.put(new byte[] {4, 0})
                .put(ascii("GRADE   EMULATOR    "))
                .putInt(0)
                .putShort((short) 0);
        table.putShort((short) (cpus + 2)).putInt(LocalApic.ADDRESS).putInt(0);
        for (int id = 0; id < cpus; id++) {
            byte enabledOrBooting = (byte) (id == 0 ? 3 : 1);
            table.put(new byte[] {0, (byte) id, 0x14, enabledOrBooting})
                    .putInt(0x663)
                    .putInt(0x200)
                    .putLong(0);
        }
        table.put(new byte[] {1, 0}).put(ascii("ISA   "));
        table.put(new byte[] {2, 0, 0x11, 1}).putInt(IoApic.ADDRESS);
        return withChecksum(table.array(), 7);
    }

    private static byte[] withChecksum(byte[] bytes, int index) {
        int sum = 0;
        for (byte b : bytes) {
            sum += b;
        }
        bytes[index] = (byte) -sum;
        return bytes;
    }

    private static ByteBuffer buffer(int length) {
        return ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN);
    }

    private static byte[] ascii(String text) {
        return text.getBytes(StandardCharsets.US_ASCII);
    }
}
