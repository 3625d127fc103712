package grade.homework.sharedmemory.driver;

import grade.guest.Call;
import grade.guest.GuestProcess;
import grade.guest.Syscalls;
import grade.support.Internal;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** What one of dalle's processes has done so far. */
@Internal
public final class ProcessRecord {
    private static final int KEPT_OUTPUT = 1 << 16;
    private static final int LONGEST_POLL = 20;

    /** A program that makes more is polling, and walking its page tables each time would be dear. */
    private static final int MAPPING_CALLS = 100;

    private static final Pattern TERMINAL_ESCAPE = Pattern.compile("\\e\\[[0-9;]*[a-zA-Z]");

    public final GuestProcess process;
    public final List<Integer> sleeps = new ArrayList<>();
    final Set<Integer> frames = new HashSet<>();
    int longestSleep;

    /** Sleeps that are too long to be polls. */
    int naps;

    long ticksPolled;
    boolean readsConsole;
    public int waits;

    /** The most that its reads can have taken from files. */
    public long bytesRequested;

    public boolean exited;

    private final ByteArrayOutputStream output = new ByteArrayOutputStream();
    private boolean mappingsMayBeNew = true;
    private int faults;
    private int addedCalls;

    ProcessRecord(GuestProcess process) {
        this.process = process;
    }

    void did(Call call) {
        if ((mappingsMayBeNew || process.faults() > faults) && process.hasExeced()) {
            process.space().userPages().forEach(page -> frames.add(page.frame()));
        }
        faults = process.faults();
        // Some kernels map in get_data or on a fault, so that and any call that is not xv6's own may bring pages.
        mappingsMayBeNew =
                !process.hasExeced() || (!Syscalls.STANDARD.contains(call.name()) && ++addedCalls <= MAPPING_CALLS);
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
        return outputBetween(position, output.size());
    }

    String outputBetween(int start, int end) {
        String text = new String(output.toByteArray(), start, end - start, StandardCharsets.UTF_8);
        return TERMINAL_ESCAPE.matcher(text).replaceAll("");
    }
}
