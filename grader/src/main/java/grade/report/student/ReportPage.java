package grade.report.student;

import grade.report.html.Html;
import grade.report.html.OfferedCommands;
import grade.report.html.Page;
import grade.report.html.ShownText;
import grade.result.ItemResult;
import grade.result.Note;
import grade.result.Origin;
import grade.result.Points;
import grade.result.ProbeResult;
import grade.result.Result;
import grade.result.Standing;
import grade.support.Internal;
import grade.translation.Translator;
import java.util.List;
import org.jsoup.nodes.Element;

/** The student's page. It never holds the questions of the defence, nor a link to a teacher's page. */
@Internal
public final class ReportPage {
    private ReportPage() {}

    public static String html(Result result) {
        return html(result, Translator.NONE);
    }

    public static String html(Result result, Translator translator) {
        Page page = new Page(
                result.id() + ": " + translator.translate(result.origin().title()), "student.css");
        Element main = page.main();
        List<ReportedFault> faults = ReportedFault.of(result);
        ScoreSection.header(page, result, result.origin().title());
        ScoreSection.score(main, result, faults);
        ScoreSection.comments(main, result);
        ScoreSection.gates(main, result);
        ScoreSection.decisions(main, result);
        FaultSection.add(main, result, faults);
        passed(main, result);
        notes(main, "advice", "Advice", "Worth knowing, and worth no points either way.", result.advice());
        notes(main, "repairs", "Repairs", "What the grader changed to get it running, at no cost.", result.repairs());
        notes(main, "review", "For a teacher to review", "The grader was not sure of these.", result.review());
        Standing standing = result.standing();
        if (standing != null) {
            notes(main, "others", "Other submissions", "These files do not count.", standing.otherSubmissions());
        }
        ChangesSection.add(main, result.changes());
        repeat(main, result.origin());
        page.translate(translator);
        return page.html();
    }

    private static void passed(Element main, Result result) {
        if (result.probes().stream().noneMatch(ReportPage::passed)) {
            return;
        }
        Element card = Html.add(Html.section(main, "passed", "What works"), "div", "card rows");
        for (ItemResult item : result.items()) {
            List<ProbeResult> passed =
                    item.probes().stream().filter(ReportPage::passed).toList();
            if (passed.isEmpty()) {
                continue;
            }
            Element fold = Html.fold(card, item.title());
            Html.add(fold.child(0), "span", "aside")
                    .appendText(passed.size() + " of "
                            + ShownText.count(item.probes().size(), "probe"));
            Element list = Html.add(fold, "ul", "probes");
            for (ProbeResult probe : passed) {
                Element entry = FaultSection.entry(list, probe, "+" + Points.text(probe.points()));
                Html.prose(entry, "p", probe.observed()).addClass("muted");
            }
        }
    }

    private static boolean passed(ProbeResult probe) {
        return probe.status() == ProbeResult.Status.PASSED;
    }

    private static void notes(Element main, String id, String heading, String lede, List<Note> notes) {
        if (!notes.isEmpty()) {
            Html.notes(Html.section(main, id, heading, lede), notes);
        }
    }

    private static void repeat(Element main, Origin origin) {
        Element section = Html.section(
                main,
                "repeat",
                "Repeat this run",
                "The same sources, rubric and seed give the probes the same inputs.");
        Element card = Html.add(section, "div", "card padded");
        Html.command(card, OfferedCommands.repeat(origin));
        Element facts = Html.add(card, "dl", "facts small");
        Html.fact(facts, "Sources", origin.content());
        Html.fact(facts, "Rubric", origin.rubric());
        Html.fact(facts, "Emulator", origin.emulator());
        if (origin.toolchain() != null) {
            Html.fact(facts, "Toolchain", origin.toolchain());
        }
        Html.fact(facts, "Grader", origin.grader());
        facts.select("dd").forEach(Html::verbatim);
    }
}
