package grade.report;

import grade.report.classwide.ClassRow;
import grade.report.classwide.ClassTable;
import grade.report.classwide.ScoreHistogram;
import grade.report.student.ChangesSection;
import grade.report.student.DefencePage;
import grade.report.student.FaultSection;
import grade.report.student.ReportPage;
import grade.report.student.ReportedFault;
import grade.report.student.ScoreSection;
import grade.report.student.ScoreSummary;
import grade.result.ClassResults;
import grade.result.ProbeResult;
import grade.result.Result;
import grade.support.Internal;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.jsoup.nodes.Element;

/** The sections of the static pages, for the pages that {@code grade review} serves. Both show the same evidence. */
@Internal
public final class ReportSections {
    private ReportSections() {}

    public static String report(Result result) {
        return ReportPage.html(result);
    }

    public static void header(Element parent, Result result, String above) {
        ScoreSection.header(parent, result, above);
    }

    /** "Score: 0 / 25 (earned 21.5; provisional)". */
    public static String headline(Result result) {
        return new ScoreSummary(result).headline();
    }

    public static void score(Element parent, Result result) {
        ScoreSection.score(parent, result, ReportedFault.of(result));
    }

    /** Returns the entry of each gate, in the result's order. */
    public static List<Element> gates(Element parent, Result result) {
        ScoreSection.gates(parent, result);
        return parent.select("#gates > ul > li");
    }

    /** Passes on the card of each probe that is at the root of a fault. */
    public static void faults(Element parent, Result result, BiConsumer<ProbeResult, Element> cards) {
        List<ReportedFault> faults = ReportedFault.of(result);
        FaultSection.add(parent, result, faults);
        for (ReportedFault fault : faults) {
            ProbeResult probe = fault.probe();
            if (probe != null) {
                cards.accept(probe, Objects.requireNonNull(parent.getElementById(fault.anchor())));
            }
        }
    }

    /** How to boot the submission, and what to ask at its defence. */
    public static void examination(Element parent, Result result) {
        DefencePage.examination(parent, result);
    }

    public static void changes(Element parent, Result result) {
        ChangesSection.add(parent, result.changes());
    }

    /** The table of everybody, and the histogram of their scores. */
    public static void students(Element parent, ClassResults results) {
        List<ClassRow> rows = ClassRow.of(results);
        ClassTable.add(parent, rows, ClassRow.itemIds(rows));
        List<Result> graded = ClassRow.graded(rows);
        if (!graded.isEmpty()) {
            ScoreHistogram.add(parent, graded);
        }
    }
}
