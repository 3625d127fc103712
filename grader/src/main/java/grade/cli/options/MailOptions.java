package grade.cli.options;

import grade.handback.mail.MailTemplate;
import grade.handback.mail.ReportMailer;
import grade.handback.mail.SmtpServer;
import grade.support.InputException;
import grade.support.Internal;
import grade.support.TextFiles;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options for mailing the reports. */
@Internal
public final class MailOptions {
    @Option(
            names = "--smtp",
            paramLabel = "HOST[:PORT]",
            description = "Preview mailing each report through this server. Default port: 587.")
    private @Nullable String smtp;

    @Option(names = "--from", paramLabel = "ADDRESS", description = "The sender, as 'Name <name@example.org>'.")
    private @Nullable String from;

    @Option(
            names = "--smtp-user",
            paramLabel = "NAME",
            description = "The login, if it is not the sender's address. The password is read from "
                    + SmtpServer.PASSWORD_VARIABLE + ".")
    private @Nullable String user;

    @Option(
            names = "--subject",
            paramLabel = "TEXT",
            description = "Default: the homework's title and the student's name.")
    private @Nullable String subject;

    @Option(names = "--message", paramLabel = "FILE", description = "A text to put at the top of every message.")
    private @Nullable Path message;

    @Option(names = "--send", description = "Really send the reports that are unsent or have changed.")
    private boolean send;

    public boolean send() {
        return send;
    }

    /** Empty if no mail was asked for. */
    public Optional<ReportMailer> mailer(Consumer<String> log) {
        if (!send && Stream.of(smtp, from, user, subject, message).allMatch(Objects::isNull)) {
            return Optional.empty();
        }
        if (smtp == null || from == null) {
            throw new InputException("mail needs both --smtp and --from");
        }
        return Optional.of(new ReportMailer(
                new SmtpServer(smtp, user, System.getenv(SmtpServer.PASSWORD_VARIABLE)),
                new MailTemplate(from, subject, message == null ? "" : TextFiles.read(message)),
                log));
    }
}
