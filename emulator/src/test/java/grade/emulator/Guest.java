package grade.emulator;

import static org.assertj.core.api.Assertions.assertThat;

import grade.emulator.cpu.TranslationCache;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** A test program, assembled after boot.s into a boot disk. */
final class Guest {
    static final long MILLISECOND = 1_000_000;
    static final long SECOND = 1000 * MILLISECOND;
    static final int DISK_SIZE = 1 << 20;

    final byte[] image;
    private final List<String> symbols;

    Guest(String source) {
        try {
            Path folder = Tools.folder();
            Files.writeString(folder.resolve("guest.s"), resource("boot.s") + source);
            Tools.run(folder, "as --32 --divide -o guest.o guest.s");
            Tools.run(folder, "ld -m elf_i386 -N -Ttext 0x7c00 -o guest guest.o");
            Tools.run(folder, "objcopy -O binary -j .text guest guest.img");
            image = Arrays.copyOf(Files.readAllBytes(folder.resolve("guest.img")), DISK_SIZE);
            symbols = Tools.run(folder, "nm guest").lines().toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static String resource(String name) {
        try (InputStream in = Guest.class.getResourceAsStream(name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static TranslationCache neverTranslating() {
        return new TranslationCache(Integer.MAX_VALUE);
    }

    static TranslationCache alwaysTranslating() {
        return new TranslationCache(1);
    }

    static String output(Pc pc) {
        return new String(pc.takeOutput(), StandardCharsets.ISO_8859_1);
    }

    /** Runs until the guest switches the machine off. */
    static void finish(Pc pc) {
        assertThat(pc.run(pc.now() + 100 * SECOND)).isEqualTo(new Event.Reset("the guest switched the machine off"));
    }

    int address(String label) {
        return symbols.stream()
                .filter(line -> line.endsWith(" " + label))
                .map(line -> Integer.parseUnsignedInt(line.substring(0, 8), 16))
                .findFirst()
                .orElseThrow();
    }

    Pc powerOn(int cpus) {
        return new Pc(cpus, 1, image, new byte[DISK_SIZE]);
    }

    Pc powerOn(int cpus, long seed, TranslationCache translations) {
        return new Pc(cpus, seed, image, new byte[DISK_SIZE], translations);
    }

    /** Runs on QEMU until the guest switches it off, and gives the folder that holds serial.txt and data.img. */
    Path runOnQemu(byte[] dataDisk) throws IOException {
        Path folder = Tools.folder();
        Files.write(folder.resolve("boot.img"), image);
        Files.write(folder.resolve("data.img"), dataDisk);
        Tools.run(
                folder,
                "qemu-system-i386 -accel tcg,thread=single -smp 2,sockets=2 -m 512 -nic none -display none -monitor none -no-reboot"
                        + " -serial file:serial.txt -drive file=boot.img,index=0,format=raw"
                        + " -drive file=data.img,index=1,format=raw,cache=unsafe");
        return folder;
    }
}
