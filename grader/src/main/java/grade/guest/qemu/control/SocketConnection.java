package grade.guest.qemu.control;

import grade.support.Internal;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A Unix socket that QEMU connects to, carrying text. No wait on it is endless. */
@Internal
public final class SocketConnection implements Closeable {
    /** How long QEMU may take to answer, on a host that may be very busy. */
    public static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(60);

    private final SocketChannel channel;
    private final Selector selector;
    private final ByteBuffer buffer = ByteBuffer.allocate(16 * 1024);
    private final StringBuilder received = new StringBuilder();

    private SocketConnection(SocketChannel channel) throws IOException {
        this.channel = channel;
        selector = Selector.open();
        channel.configureBlocking(false).register(selector, SelectionKey.OP_READ);
    }

    public static ServerSocketChannel listen(Path socket) throws IOException {
        ServerSocketChannel listener = ServerSocketChannel.open(StandardProtocolFamily.UNIX);
        try {
            return listener.bind(UnixDomainSocketAddress.of(socket));
        } catch (IOException e) {
            listener.close();
            throw new IOException("cannot listen at " + socket + ": " + e.getMessage(), e);
        }
    }

    public static SocketConnection accept(ServerSocketChannel listener, ChildProcess client) throws IOException {
        long giveUp = System.nanoTime() + PATIENCE_NANOS;
        try (Selector waiting = Selector.open()) {
            listener.configureBlocking(false).register(waiting, SelectionKey.OP_ACCEPT);
            while (!client.ended() && System.nanoTime() - giveUp < 0) {
                SocketChannel channel = listener.accept();
                if (channel != null) {
                    return new SocketConnection(channel);
                }
                await(waiting, TimeUnit.MILLISECONDS.toNanos(100));
            }
        }
        throw new IOException("it did not connect");
    }

    void send(String text) throws IOException {
        ByteBuffer bytes = ByteBuffer.wrap(text.getBytes(StandardCharsets.ISO_8859_1));
        channel.write(bytes);
        if (bytes.hasRemaining()) {
            throw new IOException("it stopped reading commands");
        }
    }

    /** The text before the next delimiter. */
    String receive(String delimiter) throws IOException {
        String text = poll(delimiter, System.nanoTime() + PATIENCE_NANOS);
        if (text == null) {
            throw new IOException("it stopped answering");
        }
        return text;
    }

    /** As {@link #receive}, or null when {@link System#nanoTime} reaches the given time. */
    @Nullable
    String poll(String delimiter, long giveUp) throws IOException {
        int end;
        while ((end = received.indexOf(delimiter)) < 0) {
            long left = giveUp - System.nanoTime();
            if (left <= 0) {
                return null;
            }
            await(selector, left);
            if (channel.read(buffer.clear()) < 0) {
                throw new EOFException("it closed the connection");
            }
            received.append(new String(buffer.array(), 0, buffer.position(), StandardCharsets.ISO_8859_1));
        }
        String text = received.substring(0, end);
        received.delete(0, end + delimiter.length());
        return text;
    }

    private static void await(Selector selector, long nanos) throws IOException {
        selector.select(ready -> {}, TimeUnit.NANOSECONDS.toMillis(nanos) + 1);
        if (Thread.currentThread().isInterrupted()) {
            throw new InterruptedIOException("the wait for it was interrupted");
        }
    }

    @Override
    public void close() throws IOException {
        try (channel) {
            selector.close();
        }
    }
}
