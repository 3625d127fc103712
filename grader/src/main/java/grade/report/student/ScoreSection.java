package grade.report.student;

import grade.report.html.Html;
import grade.report.html.Html.Tone;
import grade.report.html.Page;
import grade.report.html.ShownText;
import grade.result.GateResult;
import grade.result.ItemResult;
import grade.result.Points;
import grade.result.ProbeResult;
import grade.result.Result;
import grade.result.Standing;
import grade.support.Internal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jsoup.nodes.Element;

/** The top of a page about one submission: who, the score, the items, the gates and the teacher's decisions. */
@Internal
public final class ScoreSection {
    private ScoreSection() {}

    static void header(Page page, Result result, String above) {
        header(page.main(), result, above);
    }

    public static void header(Element parent, Result result, String above) {
        Standing standing = result.standing();
        String name = standing == null || "".equals(standing.name()) ? null : standing.name();
        List<String> facts = new ArrayList<>();
        if (name != null) {
            facts.add(result.id());
        }
        if (standing != null) {
            if (standing.group() != null && !standing.group().isEmpty()) {
                facts.add("group " + standing.group());
            }
            if (standing.repeating()) {
                facts.add("repeating");
            }
            if (standing.submitted() != null) {
                facts.add("handed in " + standing.submitted());
            }
            if (standing.deadline() != null) {
                facts.add("due " + standing.deadline());
            }
        }
        if (!result.origin().name().equalsIgnoreCase(result.id())) {
            facts.add(result.origin().name());
        }
        Element list = Html.add(Page.header(parent, above, name == null ? result.id() : name), "ul", "byline");
        for (String fact : facts) {
            Element entry = Html.line(list, "li", fact);
            if (fact.equals(result.id()) || fact.equals(result.origin().name())) {
                Html.verbatim(entry);
            }
        }
    }

    public static void score(Element main, Result result, List<ReportedFault> faults) {
        ScoreSummary verdict = new ScoreSummary(result);
        Element card = Html.add(main, "section", "card score").attr("id", "score");
        Element summary = card.attr("aria-label", "Score").appendElement("div");
        Element figure = Html.add(summary, "p", "figure");
        if (verdict.kind() == ScoreSummary.Kind.NO_SCORE) {
            card.addClass("none");
            Html.line(figure, "strong", "No score");
        } else {
            Html.line(figure, "strong", Points.text(verdict.points()));
            figure.appendText(" / " + Points.text(verdict.outOf()));
            if (verdict.overridden()) {
                Element earned = Html.add(figure.appendText(" "), "span", "earned");
                Html.line(earned.appendText("earned "), "b", Points.text(verdict.earned()));
            }
            Element badges = Html.add(summary, "p", "badges");
            boolean partial = verdict.kind() == ScoreSummary.Kind.PARTIAL;
            Html.badge(badges, verdict.kind().tone, partial ? "partial run" : ShownText.word(verdict.kind()));
            items(card.appendElement("div"), result, faults);
        }
        verdict.explanation()
                .forEach(text -> Html.add(summary, "p", "prose why").appendText(text));
    }

    public static void gates(Element main, Result result) {
        if (result.gates().isEmpty()) {
            return;
        }
        Element section = Html.section(main, "gates", "Gates", "The score is 0 if any of these fails.");
        Element list = Html.add(section, "ul", "card rows gates");
        for (GateResult gate : result.gates()) {
            Element entry = list.appendElement("li");
            Html.verbatim(Html.line(entry, "strong", gate.id()));
            Double penalty = gate.penaltyPercent();
            if (penalty == null) {
                Html.badge(entry, tone(gate.status()), ShownText.words(gate.status()));
            } else {
                Html.badge(entry, Tone.WARN, "costs " + Points.text(penalty) + "%");
            }
            Element reason = entry.appendElement("div");
            Html.prose(reason, "p", gate.reason());
            Html.listing(reason, gate.evidence());
        }
    }

    static void comments(Element main, Result result) {
        Standing standing = result.standing();
        if (standing != null && !standing.comments().isEmpty()) {
            Element list = Html.add(Html.section(main, "comments", "From the teacher"), "ul", "card rows");
            standing.comments()
                    .forEach(
                            text -> Html.verbatim(Html.add(list, "li", "prose")).appendText(ShownText.visible(text)));
        }
    }

    static void decisions(Element main, Result result) {
        Standing standing = result.standing();
        if (standing == null || standing.decisions().isEmpty()) {
            return;
        }
        Element list = Html.add(Html.section(main, "decisions", "Teacher's decisions"), "ul", "card rows");
        for (Standing.Decision decision : standing.decisions()) {
            Element entry = Html.add(list, "li", "decision");
            Html.verbatim(Html.line(entry, "strong", decision.subject()));
            Element facts = Html.add(entry, "dl", "facts");
            Html.fact(facts, "Measured", decision.measured());
            Html.fact(facts, "Decided", decision.decided());
            Html.fact(facts, "Reason", decision.reason());
            facts.select("dt:contains(Reason) + dd").forEach(Html::verbatim);
        }
    }

    /** A bar for each item, with a segment for each probe; a lost one leads to its fault. */
    private static void items(Element parent, Result result, List<ReportedFault> faults) {
        Map<String, ReportedFault> faultOfProbe = new HashMap<>();
        faults.forEach(fault -> fault.probes().forEach(probe -> faultOfProbe.put(probe.id(), fault)));
        Element list = Html.add(parent, "ul", "items");
        for (ItemResult item : result.items()) {
            Element entry = list.appendElement("li");
            Html.rubricText(entry, "span", item.title());
            Element points = Html.add(entry, "span", "points");
            String measured = ScoreSummary.measured(item);
            if (measured != null) {
                points.appendText("measured " + measured + ", decided ");
            }
            Html.line(points, "strong", Points.text(item.points()));
            points.appendText(" / " + Points.text(item.max()));
            Element bar = Html.add(entry, "span", "bar");
            for (ProbeResult probe : item.probes()) {
                ReportedFault fault = faultOfProbe.get(probe.id());
                Element segment = fault == null
                        ? bar.appendElement("span")
                        : bar.appendElement("a").attr("href", "#" + fault.anchor());
                segment.attr("class", ShownText.word(probe.status()))
                        .attr("style", "flex-grow:" + Math.round(probe.max() * 100))
                        .attr("title", ShownText.line(probe.id()) + ": " + ShownText.word(probe.status()));
            }
        }
        if (!faults.isEmpty()) {
            Html.legend(parent);
        }
    }

    private static Tone tone(GateResult.Status status) {
        return switch (status) {
            case PASSED -> Tone.GOOD;
            case FAILED -> Tone.BAD;
            case REVIEW -> Tone.WARN;
            case WAIVED -> Tone.INFO;
            case NOT_CHECKED -> Tone.QUIET;
        };
    }
}
