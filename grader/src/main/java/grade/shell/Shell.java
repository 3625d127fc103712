package grade.shell;

import java.io.InputStream;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** Joins a guest's console to our input and output, and keeps the guest's clock from running ahead of ours. */
public final class Shell {
    private static final int CTRL_C = 3;

    /** How long a piped line waits for the shell's prompt, since it may be meant for another program. */
    private static final Duration PATIENCE = Duration.ofSeconds(3);

    /** Silence after which a guest that shows no prompt is taken to have nothing more to say. */
    private static final Duration FINISHED = Duration.ofSeconds(10);

    private final GuestConsole console;
    private final Keyboard keyboard;
    private final Screen screen;

    /** The host's time when the guest's clock stood at zero, less whatever the guest has fallen behind. */
    private long origin = System.nanoTime();

    /** Whether the piped line being typed still lacks its end. */
    private boolean lineOpen;

    public Shell(GuestConsole console, InputStream in, PrintWriter out) {
        this.console = console;
        keyboard = new Keyboard(in);
        screen = new Screen(out);
    }

    /** Passes each key from the terminal to the guest, until Ctrl-C. */
    public void converse() {
        try (RawTerminal unused = new RawTerminal()) {
            runUntil(() -> {
                int key = keyboard.poll();
                if (key >= 0 && key != CTRL_C) {
                    console.type(new byte[] {(byte) key});
                }
                return key == CTRL_C || key == Keyboard.END;
            });
        }
        screen.endLine();
    }

    /**
     * Types piped input a line at a time, because the guest's buffer holds little more than one.
     *
     * @param limit how long to wait for the boot, and for the last command
     */
    public void follow(Duration limit) {
        awaitRest(limit);
        runUntil(this::typeLine);
        if (lineOpen) {
            console.type(new byte[] {'\n'});
        }
        awaitRest(limit);
        screen.endLine();
    }

    /** Types what has come of the next line; true once the input has ended. */
    private boolean typeLine() {
        int key = keyboard.poll();
        for (; key >= 0 && running(); key = keyboard.poll()) {
            if (key != '\r') {
                console.type(new byte[] {(byte) key});
                lineOpen = key != '\n';
            }
            if (key == '\n') {
                Duration until = console.age().plus(PATIENCE);
                runUntil(() -> console.atPrompt() || console.age().compareTo(until) > 0);
            }
        }
        return key == Keyboard.END;
    }

    private void awaitRest(Duration limit) {
        long start = System.nanoTime();
        runUntil(() -> console.atPrompt()
                || console.silence().compareTo(FINISHED) > 0
                || System.nanoTime() - start > limit.toNanos());
    }

    private boolean running() {
        return console.stopped().isEmpty() && !screen.closed();
    }

    private void runUntil(BooleanSupplier done) {
        while (running() && !done.getAsBoolean()) {
            screen.show(console.advance());
            long ahead = console.age().toNanos() - (System.nanoTime() - origin);
            if (ahead > 0) {
                LockSupport.parkNanos(ahead);
            } else {
                // Catching up later would make the guest's sleeps too short.
                origin -= ahead;
            }
        }
    }
}
