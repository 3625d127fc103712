package grade.report.student;

import grade.report.html.Html;
import grade.report.html.Html.Tone;
import grade.report.html.ShownText;
import grade.result.Backtrace;
import grade.result.CpuStep;
import grade.result.Evidence;
import grade.result.Points;
import grade.result.ProbeResult;
import grade.result.Result;
import grade.result.Standing;
import grade.support.Internal;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jsoup.nodes.Element;

/** A card for each fault: what was asked, what was seen, how to find the cause, and what else it blocked. */
@Internal
public final class FaultSection {
    private static final int FRAME_LIMIT = 24;
    private static final int BACKTRACE_LIMIT = 8;
    private static final int STEP_LIMIT = 40;
    private static final int CONTENTS_FROM = 4;

    private FaultSection() {}

    public static void add(Element main, Result result, List<ReportedFault> faults) {
        if (faults.isEmpty()) {
            return;
        }
        boolean scored = new ScoreSummary(result).kind() != ScoreSummary.Kind.NO_SCORE;
        Element section = scored
                ? Html.section(main, "faults", "Where points were lost", lede(result, faults))
                : Html.section(main, "faults", "What was seen", "None of this is scored.");
        if (faults.size() >= CONTENTS_FROM) {
            Element contents = Html.add(section, "ol", "card rows contents");
            for (ReportedFault fault : faults) {
                Element entry = contents.appendElement("li");
                Html.rubricText(entry, "a", title(fault)).attr("href", "#" + fault.anchor());
                Html.add(entry, "span", "points").appendText(scored ? minus(fault.cost()) : "");
            }
        }
        for (ReportedFault fault : faults) {
            Element card = card(section, result, fault);
            ProbeResult probe = fault.probe();
            if (probe != null) {
                explain(card, probe);
            }
            blocked(card, fault, scored);
        }
    }

    /** The start of a fault's card: its cost, what was asked, what was observed, and where in the code. */
    static Element card(Element parent, Result result, ReportedFault fault) {
        Element card = Html.add(parent, "article", "card fault").attr("id", fault.anchor());
        Element top = Html.add(card, "div", "top");
        Html.line(top, "code", fault.id()).addClass("id");
        ProbeResult probe = fault.probe();
        if (probe != null && probe.status() == ProbeResult.Status.ERROR) {
            Html.badge(top, Tone.WARN, "the grader's error");
        } else if (new ScoreSummary(result).kind() != ScoreSummary.Kind.NO_SCORE) {
            String blocked = fault.blocked().isEmpty() || probe == null ? "" : " with what it blocks";
            Html.badge(top, Tone.BAD, minus(fault.cost()) + blocked);
        }
        Element asked = Html.add(card, "div", "facts asked");
        Html.line(asked, "span", "Asked");
        Html.rubricText(asked, "h3", title(fault));
        Element facts = Html.add(card, "dl", "facts");
        Html.fact(facts, "Observed", observed(result, fault));
        Html.fact(facts, "Reference", probe == null ? null : probe.reference());
        Standing standing = result.standing();
        for (Standing.Decision decision : standing == null ? List.<Standing.Decision>of() : standing.decisions()) {
            if (fault.probes().stream().anyMatch(each -> each.id().equals(decision.subject()))) {
                Html.fact(
                        facts,
                        "Decided",
                        "A teacher gave " + decision.decided() + " for " + decision.subject() + ": "
                                + decision.reason());
            }
        }
        CodePlaces.add(card, probe);
        return card;
    }

    /** What the root's probe or gate saw, or failing both, what the first blocked probe says. */
    public static String observed(Result result, ReportedFault fault) {
        return result.gates().stream()
                .filter(gate -> fault.probe() == null && gate.id().equals(fault.id()))
                .map(gate -> gate.reason())
                .findFirst()
                .orElse(fault.probes().get(0).observed());
    }

    /** One probe in a list; returns the place for more about it. */
    static Element entry(Element list, ProbeResult probe, String points) {
        Element entry = list.appendElement("li");
        Element text = entry.appendElement("div");
        Html.line(text, "code", probe.id()).addClass("id");
        Html.rubricText(text, "p", probe.asks());
        Html.add(entry, "span", "points").appendText(points);
        return text;
    }

    private static String lede(Result result, List<ReportedFault> faults) {
        boolean decided = result.items().stream().anyMatch(item -> ScoreSummary.measured(item) != null);
        boolean blocking = faults.stream().anyMatch(fault -> !fault.blocked().isEmpty());
        return ShownText.count(faults.size(), "finding") + ", worth "
                + Points.text(faults.stream().mapToDouble(ReportedFault::cost).sum())
                + (decided ? " before the teacher's decisions." : " in all.")
                + (blocking ? " A blocked probe is listed under the fault that it waits for." : "");
    }

    private static String title(ReportedFault fault) {
        ProbeResult probe = fault.probe();
        if (probe != null) {
            return probe.asks();
        }
        return fault.id().equals(ProbeResult.SET_UP)
                ? "The steps that lead up to a probe have to work."
                : "`" + fault.id() + "` has to pass first.";
    }

    private static void explain(Element card, ProbeResult probe) {
        String hint = probe.hint();
        if (hint != null && !hint.isBlank() && probe.status() != ProbeResult.Status.ERROR) {
            Element box = Html.add(card, "dl", "facts hint");
            Html.line(box, "dt", "Hint");
            Html.rubricText(box, "dd", hint);
        }
        Evidence evidence = probe.evidence();
        if (evidence != null) {
            evidence(card, evidence);
        }
        String replay = probe.replay();
        if (replay != null) {
            Html.line(card, "h4", "Replay just this probe");
            Html.command(card, replay);
        }
    }

    private static void evidence(Element card, Evidence evidence) {
        if (!evidence.interleaving().isEmpty()) {
            interleaving(card, evidence.interleaving());
        }
        if (!evidence.calls().isEmpty()) {
            // With nothing else to look at, the calls are the evidence.
            boolean alone = evidence.mapping() == null
                    && evidence.backtraces().isEmpty()
                    && evidence.interleaving().isEmpty()
                    && evidence.code().isEmpty();
            Element fold = Html.fold(card, "System calls")
                    .attr("open", alone && evidence.calls().size() <= 8);
            Html.listingEnd(fold, String.join("\n", evidence.calls()));
        }
        List<Backtrace> backtraces = evidence.backtraces();
        backtraces.stream().limit(BACKTRACE_LIMIT).forEach(backtrace -> backtrace(card, backtrace));
        Html.leftOut(card, backtraces.size() - BACKTRACE_LIMIT, "backtrace");
        if (evidence.mapping() != null) {
            MappingPicture.add(card, evidence.mapping());
        }
        if (!evidence.console().isBlank()) {
            Html.listingEnd(Html.fold(card, "End of the console"), evidence.console());
        }
    }

    /** Time runs down the page, and each CPU keeps to its side. */
    private static void interleaving(Element card, List<CpuStep> steps) {
        Html.line(card, "h4", "The two CPUs' steps, in the order in which they reached memory");
        Element list = Html.add(card, "ol", "interleaving");
        steps.stream().limit(STEP_LIMIT).forEach(step -> {
            Element entry = Html.add(list, "li", step.cpu() == steps.get(0).cpu() ? "first" : "second");
            Html.line(entry, "b", "CPU " + step.cpu() + " " + step.action());
            Html.verbatim(Html.line(entry, "span", step.where())).addClass("muted");
        });
        Html.leftOut(card, steps.size() - STEP_LIMIT, "step");
    }

    private static void backtrace(Element card, Backtrace backtrace) {
        Html.line(card, "h4", backtrace.title());
        Element list = Html.add(card, "ol", "backtrace").attr("aria-label", "Calls, innermost first");
        backtrace.frames().stream().limit(FRAME_LIMIT).forEach(frame -> {
            Element entry = list.appendElement("li");
            Html.verbatim(Html.line(entry, "b", frame.function()));
            Html.verbatim(Html.line(entry, "span", Objects.requireNonNullElse(frame.location(), "")));
            Html.line(entry, "span", frame.address()).addClass("muted");
        });
        Html.leftOut(card, backtrace.frames().size() - FRAME_LIMIT, "call");
    }

    private static void blocked(Element card, ReportedFault fault, boolean scored) {
        if (fault.blocked().isEmpty()) {
            return;
        }
        String worth = scored ? ", worth " + Points.text(ReportedFault.lost(fault.blocked())) : "";
        Element fold = Html.fold(
                        card, "This blocks " + ShownText.count(fault.blocked().size(), "probe") + worth)
                .addClass("waiting");
        Element list = Html.add(fold, "ul", "probes");
        Set<String> said = new HashSet<>();
        for (ProbeResult probe : fault.blocked()) {
            Element entry = entry(list, probe, scored ? minus(probe.max() - probe.points()) : "");
            if (said.add(probe.observed())) {
                Html.prose(entry, "p", probe.observed()).addClass("muted");
            }
        }
    }

    private static String minus(double points) {
        return points == 0 ? "0" : "−" + Points.text(points);
    }
}
