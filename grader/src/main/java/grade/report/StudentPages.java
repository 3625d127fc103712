package grade.report;

import grade.result.Result;
import grade.support.AtomicFiles;
import java.nio.file.Path;
import org.jsoup.nodes.Document;

/** The pages about one submission. */
public final class StudentPages {
    private StudentPages() {}

    public static void write(Result result, Path folder) {
        Document page = Document.createShell("");
        page.body().appendElement("pre").text(TerminalSummary.of(result, false));
        AtomicFiles.write(folder.resolve("report.html"), page.outerHtml());
    }
}
