package grade.benchmark;

import grade.build.BuiltSystem;
import grade.guest.machine.Emulator;
import grade.guest.machine.EmulatorException;
import grade.shell.GuestConsole;
import grade.support.GraderException;
import grade.support.InputException;
import java.nio.charset.StandardCharsets;
import java.util.List;

/**
 * One command at a guest's shell, timed from typing it to the next prompt.
 *
 * @param lastLine of its output, to show that it did its work
 */
record GuestCommand(double seconds, String lastLine) {
    private static final int TAIL = 400;

    static GuestCommand time(Emulator emulator, BuiltSystem system, String command, int limitSeconds) {
        try (GuestConsole console = new GuestConsole(emulator, system, 0)) {
            awaitPrompt(console, "booting", limitSeconds);
            long start = System.nanoTime();
            console.type((command + "\n").getBytes(StandardCharsets.UTF_8));
            List<String> lines = awaitPrompt(console, "running " + command, limitSeconds)
                    .lines()
                    .filter(line -> !line.isBlank())
                    .toList();
            return new GuestCommand(Launcher.secondsSince(start), lines.get(Math.max(0, lines.size() - 2)));
        } catch (EmulatorException e) {
            throw new GraderException("the " + emulator.name() + " emulator failed: " + e.getMessage(), e);
        }
    }

    private static String awaitPrompt(GuestConsole console, String doing, int limitSeconds) {
        long start = System.nanoTime();
        StringBuilder tail = new StringBuilder();
        while (!console.atPrompt()) {
            if (console.stopped().isPresent() || Launcher.secondsSince(start) > limitSeconds) {
                throw new InputException("no prompt came after " + doing + " ("
                        + console.stopped().orElse("the limit host_seconds ran out") + "); the console ends:\n" + tail);
            }
            tail.append(new String(console.advance(), StandardCharsets.ISO_8859_1));
            tail.delete(0, Math.max(0, tail.length() - TAIL));
        }
        return tail.toString();
    }
}
