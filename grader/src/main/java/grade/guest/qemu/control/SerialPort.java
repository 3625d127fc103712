package grade.guest.qemu.control;

import grade.support.Internal;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.apache.commons.exec.CommandLine;

/**
 * The host's end of the serial line, used only while the guest stands still. Input goes through a named pipe, from
 * which QEMU takes what the port has room for. Output goes to a file: a socket that filled up would leave the port
 * busy, and kernels drop characters then.
 */
@Internal
public final class SerialPort implements Closeable {
    /** Output past this much unread is dropped. */
    private static final int MAX_UNREAD = 16 << 20;

    /** What a pipe takes without blocking, however small it is. */
    private static final int PIPE_ROOM = 2048;

    private static final int MAX_ON_DISK = 1 << 16;

    private final RandomAccessFile pipe;
    private final FileInputStream pipeContent;
    private final RandomAccessFile written;
    private final ByteArrayOutputStream unread = new ByteArrayOutputStream();
    private byte[] backlog = new byte[0];
    private long discardedUpTo;

    public SerialPort(Path base) throws IOException {
        Path input = Path.of(base + ".in");
        String complaint = ChildProcess.outputOf(new CommandLine("mkfifo").addArgument(input.toString(), false));
        if (!Files.exists(input)) {
            throw new IOException("cannot make a named pipe: " + complaint);
        }
        written = new RandomAccessFile(base + ".out", "rw");
        pipe = new RandomAccessFile(input.toFile(), "rw");
        pipeContent = new FileInputStream(pipe.getFD());
    }

    public void type(byte[] input) {
        byte[] joined = Arrays.copyOf(backlog, backlog.length + input.length);
        System.arraycopy(input, 0, joined, backlog.length, input.length);
        backlog = joined;
    }

    /** Passes on as much input as fits; true if some is left over. */
    public boolean feed() throws IOException {
        if (backlog.length > 0) {
            int count = Math.min(backlog.length, PIPE_ROOM - pipeContent.available());
            pipe.write(backlog, 0, count);
            backlog = Arrays.copyOfRange(backlog, count, backlog.length);
        }
        return backlog.length > 0;
    }

    /** Takes back the input that has not reached the port. */
    public byte[] withdrawInput(Monitor monitor) throws IOException {
        // QEMU fills the port even while the guest is stopped. It is done when it answers without having taken more.
        int left = pipeContent.available();
        for (int before = 0; left > 0 && left != before; left = pipeContent.available()) {
            before = left;
            monitor.execute("query-status");
        }
        byte[] later = backlog;
        backlog = new byte[left];
        pipe.readFully(backlog);
        type(later);
        byte[] all = backlog;
        backlog = new byte[0];
        return all;
    }

    /** Moves new output off the disk. */
    public void collect() throws IOException {
        long end = written.length();
        long start = written.getFilePointer();
        if (end > start) {
            byte[] fresh = new byte[(int) Math.min(end - start, MAX_UNREAD - unread.size())];
            written.readFully(fresh);
            unread.writeBytes(fresh);
            if (end - discardedUpTo > MAX_ON_DISK) {
                // QEMU goes on writing where it was, and what lies before becomes a hole.
                written.setLength(0);
                discardedUpTo = end;
            }
            written.seek(end);
        }
    }

    public byte[] takeOutput() {
        byte[] output = unread.toByteArray();
        unread.reset();
        return output;
    }

    @Override
    public void close() throws IOException {
        try (written) {
            pipe.close();
        }
    }
}
