package grade.guest.qemu;

import java.io.IOException;
import java.util.HexFormat;

/**
 * The GDB remote protocol. Packets are queued and sent in one write, since a round trip costs more than most packets.
 * Stop replies are skipped: the monitor tells of stops.
 */
final class DebugStub {
    private static final HexFormat HEX = HexFormat.of();

    private final Connection connection;
    private final StringBuilder queued = new StringBuilder();
    private int confirmationsDue;

    DebugStub(Connection connection) {
        this.connection = connection;
    }

    /** Queues a packet that is answered with OK. */
    DebugStub order(String packet) {
        confirmationsDue++;
        return post(packet);
    }

    /** Queues a packet that is answered with a stop reply, or whose answer the caller takes with {@link #answer}. */
    DebugStub post(String packet) {
        int checksum = 0;
        for (int i = 0; i < packet.length(); i++) {
            checksum += packet.charAt(i);
        }
        queued.append('$').append(packet).append('#').append(HEX.toHexDigits((byte) checksum));
        return this;
    }

    /** Queues a request to stop the guest. The stub ignores one while its last answer is unacknowledged. */
    DebugStub interrupt() {
        queued.append("+\003");
        return this;
    }

    /** Sends the queue and checks that every order was carried out. */
    void flush() throws IOException {
        connection.send(queued.toString());
        queued.setLength(0);
        for (; confirmationsDue > 0; confirmationsDue--) {
            String answer = answer();
            if (!answer.equals("OK")) {
                throw new IOException("its debug stub answered '" + answer + "'");
            }
        }
    }

    /** Sends the queue and then a packet that is answered with bytes; gives none if the stub reports an error. */
    byte[] ask(String packet) throws IOException {
        post(packet).flush();
        String answer = answer();
        return answer.startsWith("E") ? new byte[0] : HEX.parseHex(answer);
    }

    private String answer() throws IOException {
        while (true) {
            String text = connection.receive("#");
            String packet = text.substring(text.indexOf('$') + 1);
            if (!packet.startsWith("T")) {
                return packet;
            }
        }
    }
}
