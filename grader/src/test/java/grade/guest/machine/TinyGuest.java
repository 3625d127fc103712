package grade.guest.machine;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import grade.support.Scratch;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.commons.exec.CommandLine;
import org.apache.commons.exec.DefaultExecutor;
import org.apache.commons.exec.PumpStreamHandler;

/** The guest in guest.S, assembled once, and ways to talk to it. */
public final class TinyGuest {
    public static final long MILLISECOND = 1_000_000;

    /** Far more of the guest's time than anything takes, even on QEMU with the host busy. */
    public static final long AGES = 60_000 * MILLISECOND;

    private static final int DISK_SIZE = 64 * 1024;
    private static final Map<String, Integer> SYMBOLS = new HashMap<>();
    private static final byte[] BOOT_DISK = assemble();

    private TinyGuest() {}

    /** Two CPUs, and a data disk full of the letter d. */
    public static Hardware hardware() {
        return new Hardware(2, 1, BOOT_DISK.clone(), "d".repeat(DISK_SIZE).getBytes(ISO_8859_1));
    }

    public static int address(String label) {
        return SYMBOLS.get(label);
    }

    public static Machine boot(Emulator emulator) {
        Machine machine = emulator.powerOn(hardware());
        assertThat(ask(machine, "", 1)).isEqualTo("$");
        return machine;
    }

    public static void type(Machine machine, String input) {
        machine.type(input.getBytes(ISO_8859_1));
    }

    /** Types, and runs until the guest has written so many bytes. */
    public static String ask(Machine machine, String input, int length) {
        return ask(machine, input, length, stop -> {
            throw new AssertionError("unexpected " + stop);
        });
    }

    public static String ask(Machine machine, String input, int length, Consumer<Stop.Breakpoint> observer) {
        type(machine, input);
        StringBuilder output = new StringBuilder();
        long giveUp = machine.now() + AGES;
        while (output.length() < length && machine.now() < giveUp) {
            Stop stop = machine.run(machine.now() + 20 * MILLISECOND);
            assertThat(stop).isNotInstanceOf(Stop.Reset.class);
            if (stop instanceof Stop.Breakpoint breakpoint) {
                observer.accept(breakpoint);
            }
            output.append(new String(machine.takeOutput(), ISO_8859_1));
        }
        return output.toString();
    }

    private static byte[] assemble() {
        try (Scratch scratch = Scratch.create();
                InputStream source = TinyGuest.class.getResourceAsStream("guest.S")) {
            Path folder = scratch.path();
            Files.copy(source, folder.resolve("guest.S"));
            run(folder, "gcc -m32 -c guest.S");
            run(folder, "ld -m elf_i386 -e boot -Ttext 0x7c00 -o guest guest.o");
            run(folder, "objcopy -O binary -j .text guest guest.img");
            run(folder, "nm guest")
                    .lines()
                    .forEach(line -> SYMBOLS.put(line.substring(11), Integer.parseUnsignedInt(line, 0, 8, 16)));
            return Arrays.copyOf(Files.readAllBytes(folder.resolve("guest.img")), DISK_SIZE);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String run(Path folder, String command) throws IOException {
        ByteArrayOutputStream output = new ByteArrayOutputStream();
        DefaultExecutor.builder()
                .setWorkingDirectory(folder.toFile())
                .setExecuteStreamHandler(new PumpStreamHandler(output, System.err))
                .get()
                .execute(CommandLine.parse(command));
        return output.toString(ISO_8859_1);
    }
}
