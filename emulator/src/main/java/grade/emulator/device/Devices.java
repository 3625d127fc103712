package grade.emulator.device;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** All the devices of a machine, and the I/O ports at which they answer. */
public final class Devices {
    private static final int IDE_DATA = 0x1F0;
    private static final int SLEEP_ENABLE = 0x2000;

    public final List<LocalApic> apics = new ArrayList<>();
    public final IoApic ioApic;
    public final Uart uart;
    public final Ide ide;

    private final Pic pic;
    private final Cmos cmos;
    private final KeyboardController keyboard;
    private final Display display;
    private final Consumer<String> reset;

    public Devices(int cpus, Disk first, Disk second, Consumer<String> reset) {
        this.reset = reset;
        for (int id = 0; id < cpus; id++) {
            apics.add(new LocalApic(id));
        }
        pic = new Pic();
        ioApic = new IoApic(apics, pic);
        uart = new Uart(ioApic);
        ide = new Ide(first, second, ioApic);
        cmos = new Cmos();
        keyboard = new KeyboardController();
        display = new Display();
    }

    public Devices(Devices frozen, Consumer<String> reset) {
        this.reset = reset;
        for (LocalApic apic : frozen.apics) {
            apics.add(new LocalApic(apic));
        }
        pic = new Pic(frozen.pic);
        ioApic = new IoApic(frozen.ioApic, apics, pic);
        uart = new Uart(frozen.uart, ioApic);
        ide = new Ide(frozen.ide, ioApic);
        cmos = new Cmos(frozen.cmos);
        keyboard = new KeyboardController(frozen.keyboard);
        display = new Display(frozen.display);
    }

    public int in(int port, int size, long now) {
        if (port == IDE_DATA) {
            return ide.readData(size);
        }
        int value = 0;
        for (int i = 0; i < size; i++) {
            value |= inByte(port + i, now) << (8 * i);
        }
        return value;
    }

    public void out(int port, int size, int value) {
        if (port == IDE_DATA) {
            ide.writeData(size, value);
        } else if ((port == 0x604 || port == 0xB004) && size > 1) {
            if ((value & 0x3C00) == SLEEP_ENABLE) {
                reset.accept("the guest switched the machine off");
            }
        } else {
            for (int i = 0; i < size; i++) {
                outByte(port + i, (value >> (8 * i)) & 0xFF);
            }
        }
    }

    private int inByte(int port, long now) {
        return switch (port) {
            case 0x20, 0x21, 0xA0, 0xA1 -> pic.read(port);
            case 0x60 -> keyboard.readData();
            case 0x61 -> 0;
            case 0x64 -> keyboard.readStatus();
            case 0x71 -> cmos.read(now);
            case 0x92 -> 2;
            case 0x1F1, 0x1F2, 0x1F3, 0x1F4, 0x1F5, 0x1F6, 0x1F7 -> ide.read(port & 7);
            case 0x3F6 -> ide.read(7);
            case 0x3F8, 0x3F9, 0x3FA, 0x3FB, 0x3FC, 0x3FD, 0x3FE, 0x3FF -> uart.read(port & 7);
            default -> {
                refuseMissing(port);
                yield port >= 0x3C0 && port < 0x3E0 ? display.read(port) : 0xFF;
            }
        };
    }

    private void outByte(int port, int value) {
        switch (port) {
            case 0x20, 0x21, 0xA0, 0xA1 -> pic.write(port, value);
            case 0x60 -> resetIf(keyboard.writeData(value), "the keyboard controller");
            case 0x64 -> resetIf(keyboard.writeCommand(value), "the keyboard controller");
            case 0x70 -> cmos.select(value);
            case 0x71 -> cmos.write(value);
            case 0x92 -> resetIf((value & 1) != 0, "port 0x92");
            case 0xCF9 -> resetIf((value & 4) != 0, "port 0xcf9");
            case 0x1F1, 0x1F2, 0x1F3, 0x1F4, 0x1F5, 0x1F6, 0x1F7 -> ide.write(port & 7, value);
            case 0x3F6 -> ide.writeControl(value);
            case 0x3F8, 0x3F9, 0x3FA, 0x3FB, 0x3FC, 0x3FD, 0x3FE, 0x3FF -> uart.write(port & 7, value);
            default -> {
                refuseMissing(port);
                display.write(port, value);
            }
        }
    }

    private void resetIf(boolean asked, String means) {
        if (asked) {
            reset.accept("the guest reset the machine through " + means);
        }
    }

    /** Silence would be a wrong answer from a device that QEMU's PC has. */
    private static void refuseMissing(int port) {
        String device = switch (port & ~7) {
            case 0x00, 0x08, 0xC0, 0xC8, 0xD0, 0xD8 -> "the DMA controller";
            case 0x40 -> "the 8254 timer";
            case 0x170 -> "the secondary IDE channel";
            case 0x378 -> "the parallel port";
            case 0x3F0 -> "the floppy controller";
            case 0x510 -> "QEMU's firmware configuration";
            case 0x600, 0x608 -> "ACPI";
            case 0xCF8 -> "the PCI bus";
            default -> "";
        };
        if (!device.isEmpty()) {
            throw new UnsupportedOperationException(device + " (port 0x" + Integer.toHexString(port) + ")");
        }
    }
}
