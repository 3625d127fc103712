package grade.shell;

import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;

/** Input that can be asked for without waiting, so that the guest runs on meanwhile. */
final class Keyboard {
    static final int NONE = -2;
    static final int END = -1;

    private final BlockingQueue<Integer> keys = new ArrayBlockingQueue<>(4096);
    private boolean ended;

    Keyboard(InputStream in) {
        Thread reader = new Thread(() -> read(in), "keyboard");
        reader.setDaemon(true);
        reader.start();
    }

    /** The next byte, {@link #NONE} if there is none yet, or {@link #END} for ever after the last. */
    int poll() {
        Integer key = keys.poll();
        if (key == null) {
            return ended ? END : NONE;
        }
        ended = key == END;
        return key;
    }

    private void read(InputStream in) {
        try {
            int key;
            do {
                key = next(in);
                keys.put(key);
            } while (key != END);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private static int next(InputStream in) {
        try {
            return in.read();
        } catch (IOException hungUp) {
            return END;
        }
    }
}
