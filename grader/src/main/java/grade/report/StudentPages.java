package grade.report;

import grade.report.html.OutputFiles;
import grade.report.student.DefencePage;
import grade.report.student.ReportPage;
import grade.report.student.ScoreSummary;
import grade.result.Result;
import grade.support.Internal;
import grade.translation.Translator;
import java.nio.file.Path;

/** The pages about one submission. */
public final class StudentPages {
    @Internal
    public static final String REPORT = "report.html";

    @Internal
    public static final String DEFENCE = "defence.html";

    private StudentPages() {}

    /** Writes the student's {@code report.html} and, for a member of a class, the teacher's {@code defence.html}. */
    public static void write(Result result, Path folder) {
        write(result, folder, Translator.NONE);
    }

    /** Only the student's page is translated. */
    @Internal
    public static void write(Result result, Path folder, Translator translator) {
        OutputFiles.write(folder.resolve(REPORT), ReportPage.html(result, translator));
        if (result.standing() == null) {
            OutputFiles.remove(folder.resolve(DEFENCE));
        } else {
            OutputFiles.write(folder.resolve(DEFENCE), DefencePage.html(result));
        }
    }

    /** As in "Score: 0 / 25 (earned 21.5; provisional)". */
    @Internal
    public static String headline(Result result) {
        return new ScoreSummary(result).headline();
    }
}
