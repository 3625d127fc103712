package grade.shell;

import grade.build.BuiltSystem;
import grade.guest.machine.Emulator;
import grade.guest.machine.Hardware;
import grade.guest.machine.Machine;
import grade.guest.machine.Stop;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A machine seen through its serial line alone. It runs a slice at a time, as fast as it is asked to. */
public final class GuestConsole implements AutoCloseable {
    private static final long SLICE = Duration.ofMillis(10).toNanos();

    /** Silence that tells a prompt from the same two characters in the midst of other output. */
    private static final long SETTLED = Duration.ofMillis(50).toNanos();

    private static final int PROMPT = '$' << 8 | ' ';

    private final Machine machine;
    private int lastTwoBytes;
    private long lastHeard;
    private @Nullable String stopped;

    public GuestConsole(Emulator emulator, BuiltSystem system, long seed) {
        machine = emulator.powerOn(new Hardware(system.cpus(), seed, system.bootDisk(), system.dataDisk()));
    }

    /** Runs one slice, and returns what the guest wrote. */
    public byte[] advance() {
        if (stopped != null) {
            return new byte[0];
        }
        if (machine.run(machine.now() + SLICE) instanceof Stop.Reset reset) {
            stopped = reset.cause();
        }
        byte[] output = machine.takeOutput();
        for (byte written : output) {
            lastTwoBytes = (lastTwoBytes << 8 | (written & 0xff)) & 0xffff;
        }
        if (output.length > 0) {
            lastHeard = machine.now();
        }
        return output;
    }

    public void type(byte[] input) {
        machine.type(input);
        lastTwoBytes = 0;
        lastHeard = machine.now();
    }

    /** Whether the guest's shell has asked for a command since anything was typed. */
    public boolean atPrompt() {
        return lastTwoBytes == PROMPT && machine.now() - lastHeard >= SETTLED;
    }

    /** Why the machine cannot run any more, if it cannot. */
    public Optional<String> stopped() {
        return Optional.ofNullable(stopped);
    }

    Duration age() {
        return Duration.ofNanos(machine.now());
    }

    Duration silence() {
        return Duration.ofNanos(machine.now() - lastHeard);
    }

    @Override
    public void close() {
        machine.close();
    }
}
