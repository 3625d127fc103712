package grade.handback.mail;

import grade.handback.Recipient;
import grade.handback.StudentReport;
import grade.handback.StudentReports;
import grade.support.GraderException;
import grade.support.Internal;
import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import jakarta.mail.Transport;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeMessage;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.eclipse.angus.mail.smtp.SMTPAddressFailedException;
import org.eclipse.angus.mail.smtp.SMTPSendFailedException;
import org.jspecify.annotations.Nullable;

/** Mails each report that is unsent or has changed, in a message of its own. One run uses one mailer. */
@Internal
public final class ReportMailer {
    private static final int FIRST_PERMANENT_ERROR = 500;

    /** A server that goes on failing is not asked for all 300. */
    private static final int MOST_FAILURES_IN_A_ROW = 5;

    /**
     * How a run ended.
     *
     * @param sent in a preview, how many would be
     * @param refused those that need a change, such as another address
     * @param deferred those that the same command may yet send
     */
    public record Tally(int sent, int unchanged, int refused, int deferred) {}

    private record Due(StudentReport report, String address, boolean update) {}

    private enum Outcome {
        SENT,
        REFUSED,
        DEFERRED
    }

    private final SmtpServer server;
    private final MailTemplate template;
    private final Session session;
    private final Consumer<String> log;
    private @Nullable Transport connection;
    private int unchanged;
    private int refused;

    public ReportMailer(SmtpServer server, MailTemplate template, Consumer<String> log) {
        this.server = server;
        this.template = template;
        this.session = server.session(template.sender());
        this.log = log;
    }

    /** Lists what {@link #send} would send, with the first message whole. It connects to nothing. */
    public Tally preview(StudentReports all, Path classFolder) {
        List<Due> due = SentLog.using(classFolder, server.host(), sent -> due(all, sent));
        due.forEach(it -> log.accept("Would send " + described(it)));
        if (!due.isEmpty()) {
            Due first = due.get(0);
            log.accept("");
            template.preview(all.title(), first.report(), first.address(), first.update())
                    .lines()
                    .forEach(line -> log.accept("  " + line));
            log.accept("");
        }
        return new Tally(due.size(), unchanged, refused, 0);
    }

    /** Each message is recorded as soon as the server has it, so a run may be stopped at any time. */
    public Tally send(StudentReports all, Path classFolder) {
        return SentLog.using(classFolder, server.host(), sentLog -> {
            List<Due> due = due(all, sentLog);
            int unusable = refused;
            int sent = 0;
            int failuresInARow = 0;
            try {
                for (int i = 0; i < due.size() && failuresInARow < MOST_FAILURES_IN_A_ROW; i++) {
                    Due next = due.get(i);
                    Outcome outcome = deliver(all.title(), next);
                    if (outcome == Outcome.SENT) {
                        sentLog.record(
                                next.report().student().id(),
                                next.address(),
                                next.report().digest());
                        log.accept("Sent " + described(next));
                        sent++;
                    }
                    refused += outcome == Outcome.REFUSED ? 1 : 0;
                    failuresInARow = outcome == Outcome.DEFERRED ? failuresInARow + 1 : 0;
                }
            } catch (GraderException e) {
                log.accept("Stopped: " + e.getMessage());
            } finally {
                disconnect();
            }
            return new Tally(sent, unchanged, refused, due.size() - sent - (refused - unusable));
        });
    }

    private List<Due> due(StudentReports all, SentLog sent) {
        Map<String, Long> sharing = all.everyone().stream()
                .flatMap(student -> address(student).stream())
                .collect(Collectors.groupingBy(address -> address.toLowerCase(Locale.ROOT), Collectors.counting()));
        List<Due> due = new ArrayList<>();
        for (StudentReport report : all.reports()) {
            Recipient student = report.student();
            String address = address(student).orElse(null);
            if (address == null || sharing.getOrDefault(address.toLowerCase(Locale.ROOT), 0L) > 1) {
                String wrong = address == null ? "', which is not one address" : "', which another student has too";
                log.accept("Not sent to " + student.id() + ": the roster gives "
                        + (student.email().isEmpty() ? "no address" : "'" + student.email() + wrong) + ".");
                refused++;
                continue;
            }
            Optional<String> last = sent.last(student.id(), address);
            if (last.filter(report.digest()::equals).isPresent()) {
                unchanged++;
            } else {
                due.add(new Due(report, address, last.isPresent()));
            }
        }
        return due;
    }

    private static Optional<String> address(Recipient student) {
        return MailTemplate.parse(student.email()).map(InternetAddress::getAddress);
    }

    /** Servers close a connection after so many messages, so a lost one is opened again, once for each message. */
    private Outcome deliver(String title, Due due) {
        try {
            MimeMessage message = template.message(session, title, due.report(), due.address(), due.update());
            try {
                transmit(message);
            } catch (MessagingException e) {
                if (isPermanent(e)) {
                    throw e;
                }
                disconnect();
                transmit(message);
            }
            return Outcome.SENT;
        } catch (MessagingException e) {
            log.accept(
                    "Not sent to " + due.report().student().id() + " <" + due.address() + ">: " + SmtpServer.reason(e));
            disconnect();
            return isPermanent(e) ? Outcome.REFUSED : Outcome.DEFERRED;
        }
    }

    private void transmit(MimeMessage message) throws MessagingException {
        if (connection == null) {
            connection = server.connect(session, template.sender());
        }
        connection.sendMessage(message, message.getAllRecipients());
    }

    private static boolean isPermanent(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof SMTPAddressFailedException address) {
                return address.getReturnCode() >= FIRST_PERMANENT_ERROR;
            }
            if (cause instanceof SMTPSendFailedException message) {
                return message.getReturnCode() >= FIRST_PERMANENT_ERROR;
            }
        }
        return false;
    }

    private void disconnect() {
        Transport open = connection;
        connection = null;
        try {
            if (open != null) {
                open.close();
            }
        } catch (MessagingException e) {
            // It is gone already.
        }
    }

    private static String described(Due due) {
        return "to " + due.report().student().id() + " <" + due.address() + ">" + (due.update() ? ", changed" : "")
                + ". " + due.report().headline();
    }
}
