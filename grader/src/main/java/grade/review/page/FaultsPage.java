package grade.review.page;

import grade.report.html.Html;
import grade.report.html.Page;
import grade.report.html.ShownText;
import grade.report.student.CodePlaces;
import grade.result.ProbeResult;
import grade.review.page.FaultCensus.Case;
import grade.support.Internal;
import java.util.List;
import org.jsoup.nodes.Element;

/** Each probe that somebody fails, with the ways of failing it, so that one decision can reach all who share a fault. */
@Internal
public final class FaultsPage {
    private FaultsPage() {}

    public static String html(ReviewState state) {
        PageFrame frame = new PageFrame(state, "Faults", "review.js");
        Element main = frame.main().addClass("reading");
        FaultCensus census = new FaultCensus(state.view());
        Page.header(main, state.view().results().title(), "Faults of the class");
        if (census.byProbe().isEmpty()) {
            Html.line(main, "p", "Nobody fails any probe.");
        }
        for (List<Case> cases : census.byProbe()) {
            ProbeResult probe = cases.get(0).probe();
            Element card = Html.add(main, "article", "card fault");
            Element top = Html.add(card, "div", "top");
            Html.line(top, "code", probe.id()).addClass("id");
            String failed = ShownText.count(cases.size(), "student");
            if (census.nobodyPasses(cases)) {
                Html.badge(top, Html.Tone.BAD, failed + "; nobody passes");
            } else {
                Html.badge(top, Html.Tone.QUIET, failed);
            }
            Html.rubricText(card, "h3", probe.asks());
            FaultCensus.bySymptom(cases)
                    .forEach(alike -> symptom(Html.add(card, "div", "waiting"), state, census, alike));
            DecisionsPage.list(
                    card,
                    state,
                    state.view().decisions().stream()
                            .filter(ruling -> ruling.concernsTheClass()
                                    && ruling.subject().equals(probe.id()))
                            .toList());
        }
        return frame.html();
    }

    private static void symptom(Element block, ReviewState state, FaultCensus census, List<Case> alike) {
        ProbeResult probe = alike.get(0).probe();
        Html.prose(block, "p", probe.observed());
        CodePlaces.of(probe).stream().limit(1).forEach(place -> CodePlaces.draw(block, place));
        Element names = Html.add(block, "p", "names");
        alike.forEach(each -> Html.link(
                names.appendText(" "),
                state.link(each.member(), "defence.html"),
                each.member().id()));
        DecisionForm form = new DecisionForm(DecisionForm.actions(block), "", "Override", "override");
        StudentForms.points(form.choose("For", census.scopes(alike)), probe);
    }
}
