package grade.handback.mail;

import grade.support.GraderException;
import grade.support.InputException;
import grade.support.Internal;
import jakarta.mail.AuthenticationFailedException;
import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import jakarta.mail.Transport;
import java.net.UnknownHostException;
import java.util.Locale;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Where mail is sent, and how to log in. A password leaves this machine only over TLS, to a verified server. */
@Internal
public final class SmtpServer {
    public static final String PASSWORD_VARIABLE = "GRADE_SMTP_PASSWORD";

    private static final Pattern ADDRESS =
            Pattern.compile("(?:smtp(s)?://)?([\\w.-]+|\\[[0-9a-f:]+])(?::([0-9]{1,5}))?/?");
    private static final Pattern LOOPBACK = Pattern.compile("localhost|127(\\.[0-9]+){3}|\\[::1]");
    private static final int TLS_PORT = 465;
    private static final int SUBMISSION_PORT = 587;
    private static final int HIGHEST_PORT = 65_535;
    private static final String SILENCE_MILLISECONDS = "60000";

    private final String host;
    private final int port;
    private final boolean tlsFromStart;
    private final @Nullable String user;
    private final @Nullable String password;

    /** Connects to nothing. The address is {@code host}, {@code host:port} or {@code smtps://host:port}. */
    public SmtpServer(String address, @Nullable String user, @Nullable String password) {
        Matcher parts = ADDRESS.matcher(address.toLowerCase(Locale.ROOT));
        if (!parts.matches() || (parts.group(3) != null && Integer.parseInt(parts.group(3)) > HIGHEST_PORT)) {
            // It may hold a password, so it is not repeated.
            throw new InputException(
                    "--smtp takes HOST, HOST:PORT or smtps://HOST:PORT; the login goes in --smtp-user and "
                            + PASSWORD_VARIABLE);
        }
        boolean smtps = parts.group(1) != null;
        this.host = parts.group(2);
        this.port = parts.group(3) != null ? Integer.parseInt(parts.group(3)) : smtps ? TLS_PORT : SUBMISSION_PORT;
        this.tlsFromStart = smtps || port == TLS_PORT;
        this.user = user;
        this.password = password == null || password.isEmpty() ? null : password;
    }

    String host() {
        return host;
    }

    Session session(String sender) {
        boolean remote = !LOOPBACK.matcher(host).matches();
        Properties settings = new Properties();
        settings.setProperty("mail.smtp.ssl.enable", String.valueOf(tlsFromStart));
        settings.setProperty("mail.smtp.ssl.checkserveridentity", "true");
        settings.setProperty("mail.smtp.starttls.enable", String.valueOf(remote && !tlsFromStart));
        settings.setProperty(
                "mail.smtp.starttls.required", String.valueOf(remote && !tlsFromStart && password != null));
        settings.setProperty("mail.smtp.connectiontimeout", SILENCE_MILLISECONDS);
        settings.setProperty("mail.smtp.timeout", SILENCE_MILLISECONDS);
        settings.setProperty("mail.smtp.writetimeout", SILENCE_MILLISECONDS);
        // Without these, the library would put this machine's name and account in each message.
        settings.setProperty("mail.from", sender);
        settings.setProperty("mail.smtp.localhost", "localhost");
        return Session.getInstance(settings);
    }

    /** With a password and no user, the sender's address is the login. */
    Transport connect(Session session, String sender) {
        if (user != null && password == null) {
            throw new InputException("--smtp-user needs its password in the environment variable " + PASSWORD_VARIABLE);
        }
        String login = user != null || password == null ? user : sender;
        try {
            Transport transport = session.getTransport("smtp");
            transport.connect(host, port, login, password);
            return transport;
        } catch (AuthenticationFailedException e) {
            throw new InputException(
                    this + " refused the login " + login + " with the password in " + PASSWORD_VARIABLE + ": "
                            + reason(e),
                    e);
        } catch (MessagingException e) {
            throw new GraderException("cannot connect to " + this + ": " + reason(e), e);
        }
    }

    /** The innermost cause, which has the server's own words. */
    static String reason(Throwable failure) {
        Throwable root = failure;
        while (root.getCause() != null) {
            root = root.getCause();
        }
        String message = String.valueOf(root.getMessage()).strip();
        if (root instanceof UnknownHostException) {
            return "there is no such host";
        }
        return message.equals("[EOF]") ? "the server closed the connection" : message;
    }

    @Override
    public String toString() {
        return host + ":" + port;
    }
}
