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
import java.util.regex.Pattern;

/** What one of dalle's processes has done so far. */
final class Actor {
    private static final int KEPT_OUTPUT = 1 << 16;
    private static final int LONGEST_POLL = 20;
    private static final Pattern TERMINAL_ESCAPE = Pattern.compile("\\e\\[[0-9;]*[a-zA-Z]");

    final GuestProcess process;
    final List<Integer> sleeps = new ArrayList<>();
    final Set<Integer> frames = new HashSet<>();
    int longestSleep;

    /** Sleeps that are too long to be polls. */
    int naps;

    long ticksPolled;
    boolean readsConsole;
    int waits;

    /** The most that its reads can have taken from files. */
    long bytesRequested;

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
            case "read" -> read(call.argument(0), call.argument(2));
            case "sleep" -> slept(call.argument(0));
            case "wait" -> waits++;
            case "write" -> wrote(call);
            default -> {}
        }
    }

    private void read(int fd, int length) {
        readsConsole |= fd == 0;
        bytesRequested += fd == 0 ? 0 : Math.max(0, length);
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

    /** The call may be that of a child which prints in its name. */
    void wrote(Call call) {
        int fd = call.argument(0);
        int length = Math.min(call.argument(2), KEPT_OUTPUT - output.size());
        // xv6's console can be written through descriptor 0 as well.
        if (fd >= 0 && fd <= 2 && length > 0) {
            output.writeBytes(call.process().space().read(call.argument(1), length));
        }
    }

    int outputSize() {
        return output.size();
    }

    String outputFrom(int position) {
        String text = new String(output.toByteArray(), position, output.size() - position, StandardCharsets.UTF_8);
        return TERMINAL_ESCAPE.matcher(text).replaceAll("");
    }
}
