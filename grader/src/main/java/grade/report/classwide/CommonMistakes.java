package grade.report.classwide;

import grade.report.StudentPages;
import grade.report.html.Html;
import grade.report.html.ShownText;
import grade.report.student.CodePlaces;
import grade.report.student.ReportedFault;
import grade.result.CodePlace;
import grade.result.ProbeResult;
import grade.result.Result;
import grade.result.Symptom;
import grade.support.Internal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jsoup.nodes.Element;

/** The students who fail one probe in one way, each with their own line. Their code differs, so what it did is compared. */
@Internal
public final class CommonMistakes {
    private static final int MOST_GROUPS = 20;

    private final List<List<Case>> groups;

    private record Case(ClassRow row, ProbeResult probe) {}

    private record Mistake(String probe, String symptom) {}

    public CommonMistakes(List<ClassRow> rows) {
        Map<Mistake, List<Case>> cases = new LinkedHashMap<>();
        for (ClassRow row : rows) {
            for (Result result : ClassRow.graded(List.of(row))) {
                for (ProbeResult probe : result.probes()) {
                    if (probe.status() == ProbeResult.Status.FAILED) {
                        cases.computeIfAbsent(
                                        new Mistake(probe.id(), Symptom.of(probe.observed())), key -> new ArrayList<>())
                                .add(new Case(row, probe));
                    }
                }
            }
        }
        groups = cases.values().stream()
                .filter(group -> group.size() > 1)
                .sorted(Comparator.comparingInt(group -> -group.size()))
                .limit(MOST_GROUPS)
                .toList();
    }

    public boolean isEmpty() {
        return groups.isEmpty();
    }

    public void add(Element main) {
        if (isEmpty()) {
            return;
        }
        Element section = Html.section(
                main,
                "mistakes",
                "Common mistakes",
                "Students who fail the same probe in the same way, the largest group first.");
        Element list = Html.add(section, "div", "card rows mistakes");
        groups.forEach(group -> draw(list.appendElement("details"), group));
    }

    private static void draw(Element fold, List<Case> group) {
        ProbeResult example = group.get(0).probe();
        Element summary = fold.appendElement("summary").appendElement("span");
        Html.line(summary, "b", ShownText.count(group.size(), "student"));
        Html.line(summary.appendText(" "), "code", example.id()).addClass("id");
        Html.line(summary.appendText(" "), "span", example.observed());
        Element members = fold.appendElement("ul");
        for (Case each : group) {
            Element entry = members.appendElement("li");
            Html.link(
                    entry,
                    each.row().link(StudentPages.REPORT) + "#" + ReportedFault.anchorOf(example.id()),
                    each.row().id());
            for (CodePlace place : CodePlaces.of(each.probe()).stream().limit(1).toList()) {
                Html.line(entry, "code", CodePlaces.position(place)).addClass("muted");
                Html.line(entry, "code", place.text().strip()).attr("title", ShownText.line(place.why()));
            }
        }
    }
}
