package grade.handback;

import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.util.List;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.subethamail.smtp.DropConnectionException;
import org.subethamail.smtp.MessageContext;
import org.subethamail.smtp.MessageHandler;
import org.subethamail.smtp.RejectException;
import org.subethamail.smtp.auth.EasyAuthenticationHandlerFactory;
import org.subethamail.smtp.auth.LoginFailedException;
import org.subethamail.smtp.server.SMTPServer;

/** A real SMTP server on loopback, which can refuse an address or hang up on it. */
public final class TestMailServer implements AutoCloseable {
    public static final String PASSWORD = "s3cret";

    public final List<MimeMessage> received = new CopyOnWriteArrayList<>();
    public final List<String> recipients = new CopyOnWriteArrayList<>();
    public final Set<String> refused = ConcurrentHashMap.newKeySet();
    /** The connection is cut, without a word, once the message for one of these has been sent. */
    public final Set<String> dropped = ConcurrentHashMap.newKeySet();

    public final AtomicInteger dropsLeft = new AtomicInteger(Integer.MAX_VALUE);
    public final List<String> logins = new CopyOnWriteArrayList<>();

    private final SMTPServer server = SMTPServer.port(0)
            .bindAddress(InetAddress.getLoopbackAddress())
            .hostName("localhost")
            .insertReceivedHeaders(false)
            .authenticationHandlerFactory(new EasyAuthenticationHandlerFactory((user, password, context) -> {
                if (!password.equals(PASSWORD)) {
                    throw new LoginFailedException();
                }
                logins.add(user);
            }))
            .messageHandlerFactory(Delivery::new)
            .build();

    public TestMailServer() {
        server.start();
    }

    public String address() {
        return "127.0.0.1:" + server.getPortAllocated();
    }

    @Override
    public void close() {
        server.stop();
    }

    private final class Delivery implements MessageHandler {
        private final MessageContext context;
        private String to = "";

        Delivery(MessageContext context) {
            this.context = context;
        }

        @Override
        public void from(String sender) {}

        @Override
        public void recipient(String address) throws RejectException {
            if (refused.contains(address)) {
                throw new RejectException(550, "No such mailbox");
            }
            to = address;
        }

        @Override
        public String data(InputStream data) throws RejectException, IOException {
            try {
                MimeMessage message = new MimeMessage(Session.getInstance(new Properties()), data);
                if (dropped.contains(to) && dropsLeft.getAndDecrement() > 0) {
                    ((org.subethamail.smtp.server.Session) context).getSocket().close();
                    throw new DropConnectionException();
                }
                received.add(message);
                recipients.add(to);
                return null;
            } catch (MessagingException e) {
                throw new RejectException(e.getMessage());
            }
        }

        @Override
        public void done() {}
    }
}
