package grade.report.classwide;

import grade.report.html.Html;
import grade.report.html.ShownText;
import grade.result.ItemResult;
import grade.result.Note;
import grade.result.ProbeResult;
import grade.result.Result;
import grade.support.Internal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jsoup.nodes.Element;

/** How the class did on each probe. One that everybody fails may be the probe's fault, so it stands out. */
@Internal
public final class PassRates {
    private final Map<String, Map<String, Tally>> talliesByItem = new LinkedHashMap<>();

    private static final class Tally {
        final String id;
        final String asks;
        int passed;
        int failed;
        int blocked;

        Tally(ProbeResult probe) {
            id = probe.id();
            asks = probe.asks();
        }

        int total() {
            return passed + failed + blocked;
        }

        /** One submission is no class, and a probe that never ran says nothing of itself. */
        boolean failedByAll() {
            return passed == 0 && failed > 1;
        }

        String counts() {
            return passed + " passed, " + failed + " failed, " + blocked + " blocked";
        }
    }

    public PassRates(List<Result> graded) {
        for (Result result : graded) {
            for (ItemResult item : result.items()) {
                Map<String, Tally> tallies = talliesByItem.computeIfAbsent(item.title(), key -> new LinkedHashMap<>());
                for (ProbeResult probe : item.probes()) {
                    Tally tally = tallies.computeIfAbsent(probe.id(), id -> new Tally(probe));
                    switch (probe.status()) {
                        case PASSED -> tally.passed++;
                        case FAILED -> tally.failed++;
                        case BLOCKED, ERROR -> tally.blocked++;
                    }
                }
            }
        }
    }

    public List<Note> failedByAll() {
        return talliesByItem.values().stream()
                .flatMap(tallies -> tallies.values().stream())
                .filter(Tally::failedByAll)
                .map(tally -> Note.of(tally.id, tally.asks.replace("`", "") + " (" + tally.counts() + ")"))
                .toList();
    }

    public void add(Element main) {
        Element section = Html.section(main, "rates", "Pass rate of each probe", "Of all graded submissions.");
        Html.legend(section);
        Element items = Html.add(section, "div", "columns");
        talliesByItem.forEach((title, tallies) -> {
            Element card = Html.add(items, "div", "card padded");
            Html.line(card, "h3", title);
            Element list = Html.add(card, "ul", "rates");
            tallies.values().forEach(tally -> draw(list.appendElement("li"), tally));
        });
    }

    private static void draw(Element entry, Tally tally) {
        entry.attr("title", ShownText.line(tally.asks));
        Html.line(entry, "code", tally.id);
        Element bar = Html.add(entry, "span", "bar")
                .attr("role", "img")
                .attr("aria-label", tally.counts())
                .attr("title", tally.counts());
        segment(bar, "passed", tally.passed);
        segment(bar, "failed", tally.failed);
        segment(bar, "blocked", tally.blocked);
        // Only all is 100% and only none is 0%.
        int percent = tally.passed == 0 ? 0 : Math.max(1, 100 * tally.passed / tally.total());
        Html.add(entry, "span", "points").appendText(tally.failedByAll() ? "nobody" : percent + "%");
        if (tally.failedByAll()) {
            entry.addClass("nobody");
        }
    }

    private static void segment(Element bar, String status, int count) {
        if (count > 0) {
            Html.add(bar, "span", status).attr("style", "flex-grow:" + count);
        }
    }
}
