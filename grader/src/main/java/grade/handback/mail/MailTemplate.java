package grade.handback.mail;

import grade.handback.Recipient;
import grade.handback.StudentReport;
import grade.support.InputException;
import grade.support.Internal;
import jakarta.activation.DataHandler;
import jakarta.mail.Message;
import jakarta.mail.MessagingException;
import jakarta.mail.Part;
import jakarta.mail.Session;
import jakarta.mail.internet.AddressException;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeBodyPart;
import jakarta.mail.internet.MimeMessage;
import jakarta.mail.internet.MimeMultipart;
import jakarta.mail.util.ByteArrayDataSource;
import java.io.UnsupportedEncodingException;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Makes the message that carries a report. */
@Internal
public final class MailTemplate {
    private static final String UTF_8 = "UTF-8";

    private final InternetAddress from;
    private final @Nullable String subject;
    private final String note;

    /**
     * Throws {@link InputException} for a sender that is no address.
     *
     * @param subject null for the homework's title and the student's name
     * @param note the teacher's words to everyone; may be empty
     */
    public MailTemplate(String from, @Nullable String subject, String note) {
        this.from = parse(from)
                .map(parsed -> named(parsed.getAddress(), parsed.getPersonal()))
                .orElseThrow(() -> new InputException(
                        "--from '" + from + "' is not an address such as 'Name <name@example.org>'"));
        this.subject = subject;
        this.note = note.strip();
    }

    /** Empty unless the text is exactly one address that SMTP can carry. */
    static Optional<InternetAddress> parse(String text) {
        try {
            InternetAddress address = new InternetAddress(text, true);
            return Optional.of(address)
                    .filter(it -> !it.isGroup() && it.getAddress().matches("\\p{Graph}+"));
        } catch (AddressException e) {
            return Optional.empty();
        }
    }

    String sender() {
        return from.getAddress();
    }

    String preview(String title, StudentReport report, String address, boolean update) {
        return "From: " + from.toUnicodeString() + "\nTo: "
                + named(address, report.student().name()).toUnicodeString() + "\nSubject: "
                + subject(title, report.student()) + "\n\n" + body(report, update);
    }

    MimeMessage message(Session session, String title, StudentReport report, String address, boolean update)
            throws MessagingException {
        MimeBodyPart text = new MimeBodyPart();
        text.setText(body(report, update), UTF_8);
        MimeBodyPart page = new MimeBodyPart();
        page.setDataHandler(new DataHandler(
                new ByteArrayDataSource(report.html().getBytes(StandardCharsets.UTF_8), "text/html; charset=UTF-8")));
        page.setHeader("Content-Transfer-Encoding", "base64");
        page.setDisposition(Part.ATTACHMENT);
        page.setFileName(attachment(report));

        MimeMessage message = new MimeMessage(session);
        message.setFrom(from);
        message.setRecipient(
                Message.RecipientType.TO, named(address, report.student().name()));
        message.setSubject(subject(title, report.student()), UTF_8);
        message.setContent(new MimeMultipart(text, page));
        message.saveChanges();
        return message;
    }

    private String subject(String title, Recipient student) {
        return oneLine(subject != null ? subject : title + " (" + (student.name() + " " + student.id()).strip() + ")");
    }

    private String body(StudentReport report, boolean update) {
        return (note.isEmpty() ? "" : note + "\n\n")
                + report.translator()
                        .translate(
                                (update
                                                ? "Your report has changed. This one replaces the one that you were sent before.\n\n"
                                                : "")
                                        + report.headline() + "\n\nYour report is attached as " + attachment(report)
                                        + ". Save it and open it in a browser.\nIt explains each point, and holds the teacher's decisions and comments.\n");
    }

    private static String attachment(StudentReport report) {
        return report.student().id() + "-report.html";
    }

    private static InternetAddress named(String address, @Nullable String name) {
        try {
            return new InternetAddress(address, name == null || name.isEmpty() ? null : oneLine(name), UTF_8);
        } catch (UnsupportedEncodingException e) {
            throw new IllegalStateException("every JVM has UTF-8", e);
        }
    }

    private static String oneLine(String text) {
        return text.replaceAll("\\p{Cc}+", " ");
    }
}
