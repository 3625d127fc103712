package grade.review.page;

import grade.course.ClassView.Member;
import grade.report.ReportSections;
import grade.report.html.Html;
import grade.report.html.Page;
import grade.result.GateResult;
import grade.result.Note;
import grade.result.ProbeResult;
import grade.result.Result;
import grade.result.Standing;
import grade.support.Internal;
import java.util.List;
import org.jsoup.nodes.Element;

/** One student, as at their defence. They may be looking on, so it names nobody else and the answers are folded. */
@Internal
public final class StudentPage {
    private StudentPage() {}

    public static String html(ReviewState state, Member member) {
        PageFrame frame = new PageFrame(state, member.id(), "review.js");
        Element main = frame.main();
        Result result = member.result();
        if (result == null) {
            Page.header(main.addClass("reading"), member.id() + " · no submission", member.name());
            StudentForms.in(main, state, member).withKeys().extend();
            decisions(main, state, member);
            return frame.html();
        }
        ReportSections.header(main, result, "Defence");
        StudentForms forms = StudentForms.in(main, state, member).withKeys();
        forms.defence();
        forms.override("");
        forms.comment();
        forms.extend();
        if (member.files().size() > 1) {
            forms.pick();
        }
        PageFrame.withKey(Html.link(forms.row(), state.link(member, "report.html"), "The student's report"), "r");
        panel(main, state, member, result, true);
        return frame.html();
    }

    /** The evidence, with a form wherever something can be decided, and the code beside it. */
    static void panel(Element parent, ReviewState state, Member member, Result result, boolean defence) {
        Element panel = Html.add(parent, "div", "panel");
        Element evidence = Html.add(panel, "div", "evidence");
        ReportSections.score(evidence, result);
        decisions(evidence, state, member);
        if (defence) {
            ReportSections.examination(evidence, result);
        }
        FaultCensus census = new FaultCensus(state.view());
        ReportSections.faults(evidence, result, (probe, card) -> {
            if (probe.status() == ProbeResult.Status.FAILED) {
                StudentForms.in(card, state, member).override(probe, census);
            }
        });
        gates(evidence, state, member, result);
        List<Element> reviews = notes(evidence, "to-review", "To review", result.review());
        for (int i = 0; i < reviews.size(); i++) {
            StudentForms.in(reviews.get(i), state, member)
                    .settle(result.review().get(i).id());
        }
        Standing standing = result.standing();
        notes(evidence, "others", "Other submissions", standing == null ? List.of() : standing.otherSubmissions());
        notes(evidence, "repairs", "Repairs", result.repairs());
        CodePane.add(Html.add(panel, "div", "code"), state, member, result);
    }

    private static void gates(Element parent, ReviewState state, Member member, Result result) {
        List<Element> entries = ReportSections.gates(parent, result);
        for (int i = 0; i < entries.size(); i++) {
            GateResult gate = result.gates().get(i);
            StudentForms forms = StudentForms.in(entries.get(i), state, member);
            if (gate.status() == GateResult.Status.REVIEW) {
                forms.settle(gate.id());
            }
            if (gate.status() == GateResult.Status.FAILED) {
                forms.waive(gate.id());
            } else {
                forms.fail(gate.id(), "Fail");
            }
        }
    }

    private static List<Element> notes(Element parent, String id, String heading, List<Note> notes) {
        if (notes.isEmpty()) {
            return List.of();
        }
        Element section = Html.section(parent, id, heading);
        Html.notes(section, notes);
        return section.select(".notes > li");
    }

    private static void decisions(Element parent, ReviewState state, Member member) {
        if (!member.rulings().isEmpty()) {
            DecisionsPage.list(Html.section(parent, "decisions", "Decisions"), state, member.rulings());
        }
    }
}
