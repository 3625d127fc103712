package grade.build;

import grade.rubric.Limits;
import grade.support.GraderException;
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
 * {@link Limit.Exceeded}, or {@link GraderException} if the fault is the host's.
 */
final class Workspace implements AutoCloseable {
    /** The time of every file that is put, and the date that the compiler believes. */
    static final long EPOCH = 1_700_000_000L;

    private static final int MISSING = -1;
    private static final int NOT_REGULAR = -2;
    private static final int TOO_LARGE = -3;

    private final Sandbox sandbox;
    private final Limits limits;
    private final Agent agent;
    private final Watchdog watchdog;
    private final DataOutputStream requests;
    private final DataInputStream replies;
    private boolean started;

    /** How a command ended, with all that it printed. */
    record Ending(int waitStatus, String log) {
        boolean succeeded() {
            return waitStatus == 0;
        }

        /** The signal that killed it, or 0. */
        int signal() {
            return waitStatus & 0x7f;
        }
    }

    /** Why a file cannot be taken out. */
    enum Refusal {
        MISSING,
        NOT_REGULAR,
        TOO_LARGE
    }

    /** A file's content, which is empty if it was refused. */
    @SuppressWarnings("ArrayRecordComponent") // Too large to copy, and never compared.
    record Taken(byte[] content, @Nullable Refusal refusal) {}

    private interface Exchange<T> {
        T perform() throws IOException;
    }

    private Workspace(Sandbox sandbox, Limits limits, BuildClock clock) {
        this.sandbox = sandbox;
        this.limits = limits;
        agent = Agent.start(sandbox, limits);
        requests = new DataOutputStream(agent.requests());
        replies = new DataInputStream(agent.replies());
        watchdog = new Watchdog(agent, limits, clock);
        watchdog.start();
    }

    static Workspace open(Sandbox sandbox, Limits limits) {
        return open(sandbox, limits, new BuildClock(limits));
    }

    static Workspace open(Sandbox sandbox, Limits limits, BuildClock clock) {
        Workspace workspace = new Workspace(sandbox, limits, clock);
        try {
            workspace.sync();
            workspace.started = true;
            return workspace;
        } catch (RuntimeException e) {
            workspace.close();
            throw e;
        }
    }

    /** A path that ends in a slash makes a folder. Commands look for programs in {@code ../bin} first. */
    void put(String path, byte[] content) {
        put(path, false, EPOCH, content.length, new ByteArrayInputStream(content));
    }

    void put(String path, boolean runnable, long time, long size, InputStream content) {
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
    Ending run(List<String> command) {
        sync();
        List<String> words = new ArrayList<>();
        if (!sandbox.isolated()) {
            words.addAll(List.of("env", "PWD=" + Agent.NAMELESS_FOLDER));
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
                throw new Limit.Exceeded(Limit.OUTPUT);
            }
            String log = new String(receive(replies.readLong(), most), StandardCharsets.UTF_8);
            String tree = Sandbox.FOLDER + "/sources";
            return new Ending(
                    (int) status,
                    log.replace(agent.folder(), Sandbox.FOLDER)
                            .replace(Agent.NAMELESS_FOLDER, tree)
                            .replace(tree + "/", ""));
        });
    }

    /** Only a regular file comes out, and never through a link. */
    Taken take(String path, long most) {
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
    List<String> find(String... arguments) {
        List<String> command = new ArrayList<>(List.of("find"));
        command.addAll(List.of(arguments));
        command.addAll(List.of("-type", "f", "-print0"));
        Ending listing = run(command);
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
        if ((sandbox.isolated() && error.endsWith("No space left on device")) || error.endsWith("File too large")) {
            throw new Limit.Exceeded(Limit.DISK);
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

    /** The agent shares its sandbox with the build, so not even a length is taken on trust. */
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
                        ? new GraderException("the build was cut off: " + agent.lastWords(), e)
                        : sandbox.cannotStart(agent.lastWords());
            }
        }
        throw watchdog.verdict().orElseThrow();
    }

    @Override
    public void close() {
        agent.close();
    }
}
