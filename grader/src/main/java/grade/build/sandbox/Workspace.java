package grade.build.sandbox;

import grade.rubric.Limits;
import grade.support.DebugLog;
import grade.support.GraderException;
import grade.support.Internal;
import grade.support.TerminalText;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An empty folder in a sandbox, to put files in, run commands in and take files from. For one thread. Any method may throw
 * {@link BuildLimit.Exceeded}, or {@link GraderException} if the fault is the host's.
 */
@Internal
public final class Workspace implements AutoCloseable {
    /** The time of every file that is put, and the date that the compiler believes. */
    public static final long EPOCH = 1_700_000_000L;

    private static final int MISSING = -1;
    private static final int NOT_REGULAR = -2;
    private static final int TOO_LARGE = -3;

    private final Confinement confinement;
    private final Limits limits;
    private final SandboxHelperProcess helper;
    private final Watchdog watchdog;
    private final DataOutputStream requests;
    private final DataInputStream replies;
    private boolean started;

    /** How a command ended, with all that it printed. */
    public record CommandResult(int waitStatus, String log) {
        public boolean succeeded() {
            return waitStatus == 0;
        }

        /** The signal that killed it, or 0. */
        public int signal() {
            return waitStatus & 0x7f;
        }
    }

    /** Why a file cannot be taken out. */
    public enum Refusal {
        MISSING,
        NOT_REGULAR,
        TOO_LARGE
    }

    /** A file's content, which is empty if it was refused. */
    @SuppressWarnings("ArrayRecordComponent") // Too large to copy, and never compared.
    public record Taken(byte[] content, @Nullable Refusal refusal) {}

    private interface Exchange<T> {
        T perform() throws IOException;
    }

    private Workspace(Confinement confinement, Limits limits, BuildClock clock, boolean olderBubblewrap) {
        this.confinement = confinement;
        this.limits = limits;
        helper = SandboxHelperProcess.start(confinement, limits, olderBubblewrap);
        requests = new DataOutputStream(helper.requests());
        replies = new DataInputStream(helper.replies());
        watchdog = new Watchdog(helper, limits, clock, olderBubblewrap);
        watchdog.start();
    }

    public static Workspace open(Confinement confinement, Limits limits) {
        return open(confinement, limits, new BuildClock(limits));
    }

    public static Workspace open(Confinement confinement, Limits limits, BuildClock clock) {
        boolean older = confinement.usesOlderBubblewrap();
        Workspace workspace = new Workspace(confinement, limits, clock, older);
        try {
            workspace.sync();
            if (older && workspace.watchdog.diskBytes() < 0) {
                throw confinement.cannotStart(
                        "this bubblewrap cannot limit a build's disk, which is hidden from the grader");
            }
            workspace.started = true;
            return workspace;
        } catch (RuntimeException e) {
            workspace.close();
            if (!older && confinement.adaptTo(workspace.helper.lastWords())) {
                return open(confinement, limits, clock);
            }
            throw e;
        }
    }

    /** A path that ends in a slash makes a folder. */
    public void put(String path, byte[] content) {
        put(path, false, EPOCH, content.length, new ByteArrayInputStream(content));
    }

    /** Commands look for programs in {@code ../bin}, then in {@code ../toolchain}, and then among the system's. */
    public void putProgram(String path, String script) {
        byte[] content = script.getBytes(StandardCharsets.UTF_8);
        put(path, true, EPOCH, content.length, new ByteArrayInputStream(content));
    }

    /** The folder above the one that commands run in, as they see it. */
    public String root() {
        return helper.folder();
    }

    public void put(String path, boolean runnable, long time, long size, InputStream content) {
        exchange(() -> {
            send("put");
            send(path);
            requests.writeLong(runnable ? 0755 : 0644);
            requests.writeLong(time);
            requests.writeLong(size);
            if (content.transferTo(requests) != size) {
                throw new GraderException(TerminalText.line(path) + " changed while it was read");
            }
            return size;
        });
    }

    /** The log is the same wherever the folder is: it names files from there. */
    public CommandResult run(List<String> command) {
        DebugLog.step(Workspace.class, () -> "running " + String.join(" ", command));
        sync();
        List<String> words = new ArrayList<>();
        if (!confinement.isolated()) {
            words.addAll(List.of("env", "PWD=" + SandboxHelperProcess.NAMELESS_FOLDER));
        }
        words.addAll(command);
        long most = (long) limits.buildOutputKilobytes() << 10;
        return exchange(() -> {
            send("run");
            requests.writeLong(most);
            requests.writeLong(words.size());
            for (String word : words) {
                send(word);
            }
            long status = answer();
            if (status == TOO_LARGE) {
                throw new BuildLimit.Exceeded(BuildLimit.OUTPUT);
            }
            String log = new String(receive(replies.readLong(), most), StandardCharsets.UTF_8);
            return new CommandResult((int) status, withTreePaths(confinement.withoutToolFolders(log)));
        });
    }

    /** A tool's output, with the files of any workspace named from the tree's root. */
    public String withTreePaths(String text) {
        String tree = Confinement.FOLDER + "/sources";
        return text.replace(helper.folder(), Confinement.FOLDER)
                .replace(SandboxHelperProcess.NAMELESS_FOLDER, tree)
                .replace(tree + "/", "");
    }

    /** Only a regular file comes out, and never through a link. */
    public Taken take(String path, long most) {
        return exchange(() -> {
            send("get");
            send(path);
            requests.writeLong(most);
            long size = answer();
            if (size >= 0) {
                return new Taken(receive(size, most), null);
            }
            return new Taken(
                    new byte[0],
                    size == MISSING ? Refusal.MISSING : size == NOT_REGULAR ? Refusal.NOT_REGULAR : Refusal.TOO_LARGE);
        });
    }

    /** The regular files that find(1) lists for these arguments, sorted. */
    public List<String> find(String... arguments) {
        List<String> command = new ArrayList<>(List.of("find"));
        command.addAll(List.of(arguments));
        command.addAll(List.of("-type", "f", "-print0"));
        CommandResult listing = run(command);
        if (listing.signal() != 0) {
            throw new GraderException("the listing of a build's outputs was killed by signal " + listing.signal());
        }
        return Arrays.stream(listing.log().split("\0"))
                .filter(path -> listing.succeeded() && !path.isEmpty())
                .sorted()
                .limit(limits.entries())
                .toList();
    }

    private void sync() {
        String error = exchange(() -> {
            send("sync");
            return new String(receive(answer(), 1 << 16), StandardCharsets.UTF_8);
        });
        if ((confinement.isolated() && error.endsWith("No space left on device")) || error.endsWith("File too large")) {
            throw new BuildLimit.Exceeded(BuildLimit.DISK);
        }
        if (!error.isEmpty()) {
            throw new GraderException("cannot copy the sources for the build: " + TerminalText.line(error));
        }
    }

    private void send(String text) throws IOException {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        requests.writeLong(bytes.length);
        requests.write(bytes);
    }

    private long answer() throws IOException {
        requests.flush();
        return replies.readLong();
    }

    /** The helper shares its sandbox with the build, so not even a length is taken on trust. */
    private byte[] receive(long size, long most) throws IOException {
        if (size < 0 || size > Math.min(most, Integer.MAX_VALUE - 8)) {
            throw new GraderException("the build wrote into the sandbox's replies");
        }
        byte[] bytes = new byte[(int) size];
        replies.readFully(bytes);
        return bytes;
    }

    private <T> T exchange(Exchange<T> exchange) {
        try {
            T result = exchange.perform();
            // A command that the watchdog killed may still be reported as having ended.
            if (watchdog.verdict().isEmpty()) {
                return result;
            }
        } catch (IOException e) {
            if (watchdog.verdict().isEmpty()) {
                throw started
                        ? new GraderException("the build was cut off: " + helper.lastWords(), e)
                        : confinement.cannotStart(helper.lastWords());
            }
        }
        throw watchdog.verdict().orElseThrow();
    }

    @Override
    public void close() {
        helper.close();
    }
}
