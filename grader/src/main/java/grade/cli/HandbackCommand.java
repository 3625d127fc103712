package grade.cli;

import grade.cli.options.HomeworkOptions;
import grade.cli.options.LanguageOption;
import grade.cli.options.MailOptions;
import grade.cli.options.SheetOptions;
import grade.cli.terminal.ClassSummary;
import grade.cli.terminal.ExitStatus;
import grade.course.Course;
import grade.handback.HandbackFolder;
import grade.handback.MoodleFeedback;
import grade.handback.StudentReports;
import grade.handback.mail.ReportMailer;
import grade.report.ClassPages;
import grade.result.ClassResults;
import grade.support.TerminalText;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "handback",
        description = {
            "Give each student their own report: in a folder, through Moodle, or by mail.",
            "The decisions are applied first. No mail is sent without --send."
        })
final class HandbackCommand implements Callable<Integer> {
    @Parameters(paramLabel = "DIR", description = "A folder of results.")
    private Path folder = Path.of("");

    @Option(
            names = "--out",
            paramLabel = "DIR2",
            description = "Where to write <index>/report.html. Default: handback.")
    private Path out = Path.of("handback");

    @Option(names = "--moodle", description = "Also write moodle-feedback.zip, to upload as feedback files.")
    private boolean moodle;

    @Mixin
    private LanguageOption language = new LanguageOption();

    @Mixin
    private MailOptions mail = new MailOptions();

    @Mixin
    private SheetOptions sheets = new SheetOptions();

    @Mixin
    private HomeworkOptions homework = new HomeworkOptions();

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Override
    public Integer call() {
        Optional<ReportMailer> mailer = mail.mailer(this::print);
        HandbackFolder target = new HandbackFolder(out);
        target.requireSeparate();

        Course course = new Course(
                        folder, sheets.files(), List.of(), spec.commandLine().getErr())
                .inLanguage(language.code(), homework.translationFolders());
        ClassResults results = course.report(List.of(), null, () -> homework.loadFor(List.of(folder)))
                .results();
        StudentReports all = StudentReports.of(results, folder, course.translator(), this::warn);
        target.write(all.reports());
        long open = ClassPages.ofStudents(results).stream()
                .filter(ClassSummary::needsReview)
                .count();
        print("Reports:    " + all.reports().size() + " in " + out + "; " + open + " with an open review or no score, "
                + results.absent().size() + " absent.");
        print("Gradebook:  grades.csv, grades.xlsx, grades-moodle.csv and grades-canvas.csv in " + folder);
        if (moodle) {
            print("Moodle:     " + MoodleFeedback.write(all, target.moodleZip(), this::warn) + " in "
                    + target.moodleZip());
        }
        return mailer.map(it -> mail(it, all)).orElse(ExitStatus.OK);
    }

    private int mail(ReportMailer mailer, StudentReports all) {
        ReportMailer.Tally tally = mail.send() ? mailer.send(all, folder) : mailer.preview(all, folder);
        String rest = tally.unchanged() + " sent before and unchanged, " + tally.refused() + " refused";
        if (!mail.send()) {
            print("Mail:       " + tally.sent() + " to send, " + rest + ". This was a preview; --send sends them.");
            return ExitStatus.OK;
        }
        print("Mail:       " + tally.sent() + " sent, " + rest
                + (tally.deferred() == 0 ? "." : ", " + tally.deferred() + " left for the same command to try again."));
        if (tally.deferred() > 0) {
            return ExitStatus.GRADER_FAILED;
        }
        return tally.refused() > 0 ? ExitStatus.BAD_INPUT : ExitStatus.OK;
    }

    private void print(String line) {
        spec.commandLine().getOut().println(TerminalText.line(line));
    }

    private void warn(String line) {
        spec.commandLine().getErr().println(TerminalText.line(line));
    }
}
