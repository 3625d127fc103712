package grade.guest.qemu.control;

import grade.support.Internal;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HexFormat;
import java.util.List;

/**
 * The GDB remote protocol. Packets are queued and sent in one write, and their answers read as late as possible, since
 * a round trip costs more than most packets. Stop replies are skipped: the monitor tells of stops.
 */
@Internal
public final class DebugStub {
    private static final HexFormat HEX = HexFormat.of();

    /** More unread answers than this could fill the socket, and QEMU would wait for us. */
    private static final int MAX_UNREAD = 64;

    private enum Answer {
        CONFIRMATION,
        BYTES
    }

    private final SocketConnection connection;
    private final StringBuilder queued = new StringBuilder();
    private final Deque<Answer> due = new ArrayDeque<>();

    public DebugStub(SocketConnection connection) {
        this.connection = connection;
    }

    /** Queues a packet that is answered with OK. */
    public DebugStub order(String packet) {
        due.add(Answer.CONFIRMATION);
        return post(packet);
    }

    /** Queues a packet that is answered with bytes. */
    public DebugStub ask(String packet) {
        due.add(Answer.BYTES);
        return post(packet);
    }

    /** Queues a packet that is answered with a stop reply, if at all. */
    public DebugStub post(String packet) {
        int checksum = 0;
        for (int i = 0; i < packet.length(); i++) {
            checksum += packet.charAt(i);
        }
        queued.append('$').append(packet).append('#').append(HEX.toHexDigits((byte) checksum));
        return this;
    }

    /** Queues a request to stop the guest. The stub ignores one while its last answer is unacknowledged. */
    public DebugStub interrupt() {
        queued.append("+\003");
        return this;
    }

    /** Sends a queue that asks for nothing. */
    public void send() throws IOException {
        if (due.size() > MAX_UNREAD) {
            answers();
        } else {
            transmit();
        }
    }

    /** Sends the queue and checks every order so far. Gives the bytes asked for: none for a read that was refused. */
    public List<byte[]> answers() throws IOException {
        transmit();
        List<byte[]> answers = new ArrayList<>();
        while (!due.isEmpty()) {
            String answer = nextAnswer();
            if (due.remove() == Answer.BYTES) {
                answers.add(answer.startsWith("E") ? new byte[0] : HEX.parseHex(answer));
            } else if (!answer.equals("OK")) {
                throw new IOException("its debug stub answered '" + answer + "'");
            }
        }
        return answers;
    }

    private void transmit() throws IOException {
        connection.send(queued.toString());
        queued.setLength(0);
    }

    private String nextAnswer() throws IOException {
        while (true) {
            String text = connection.receive("#");
            String packet = text.substring(text.indexOf('$') + 1);
            if (!packet.startsWith("T")) {
                return packet;
            }
        }
    }
}
