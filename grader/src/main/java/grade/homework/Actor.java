package grade.homework;

import grade.guest.Call;
import grade.guest.GuestProcess;
import grade.guest.Syscalls;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** What one of dalle's processes has done so far. */
final class Actor {
    private static final int KEPT_OUTPUT = 1 << 16;
    private static final int LONGEST_POLL = 20;

    final GuestProcess process;
    final List<Integer> sleeps = new ArrayList<>();
    final Set<Integer> frames = new HashSet<>();
    int longestSleep;

    /** Sleeps that are too long to be polls. */
    int naps;

    long ticksPolled;
    boolean readsConsole;
    boolean waited;
    boolean exited;

    private final ByteArrayOutputStream output = new ByteArrayOutputStream();
    private boolean mappingsMayBeNew = true;

    Actor(GuestProcess process) {
        this.process = process;
    }

    void did(Call call) {
        if (mappingsMayBeNew && process.hasExeced()) {
            process.space().userPages().forEach(page -> frames.add(page.frame()));
        }
        // Some kernels map in get_data, so any call that is not xv6's own may bring pages.
        mappingsMayBeNew = !process.hasExeced() || !Syscalls.STANDARD.contains(call.name());
        switch (call.name()) {
            case "read" -> readsConsole |= call.argument(0) == 0;
            case "sleep" -> slept(call.argument(0));
            case "wait" -> waited = true;
            case "write" -> wrote(call);
            default -> {}
        }
    }

    private void slept(int ticks) {
        sleeps.add(ticks);
        longestSleep = Math.max(longestSleep, ticks);
        if (ticks > LONGEST_POLL) {
            naps++;
        } else {
            ticksPolled += Math.max(0, ticks);
        }
    }

    private void wrote(Call call) {
        int fd = call.argument(0);
        int length = Math.min(call.argument(2), KEPT_OUTPUT - output.size());
        // xv6's console can be written through descriptor 0 as well.
        if (fd >= 0 && fd <= 2 && length > 0) {
            output.writeBytes(process.space().read(call.argument(1), length));
        }
    }

    int outputSize() {
        return output.size();
    }

    String outputFrom(int position) {
        return new String(output.toByteArray(), position, output.size() - position, StandardCharsets.UTF_8);
    }
}
