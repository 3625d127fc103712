package grade.report.classwide;

import grade.report.StudentPages;
import grade.report.html.Html;
import grade.report.html.Html.Tone;
import grade.report.html.ShownText;
import grade.report.student.ScoreSummary;
import grade.result.ItemResult;
import grade.result.Points;
import grade.result.Standing;
import grade.support.Internal;
import grade.support.Transliteration;
import java.util.ArrayList;
import java.util.List;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;

/** The table of everybody. It is whole without a script; {@code class.js} adds sorting and searching. */
@Internal
public final class ClassTable {
    private static final List<String> TEXT_COLUMNS = List.of("Index", "Name", "Group");

    private ClassTable() {}

    public static void add(Element main, List<ClassRow> rows, List<String> items) {
        Element section = Html.section(main, "students", "Students");
        Element tools = Html.add(section, "div", "tools").attr("hidden", true);
        tools.appendElement("input")
                .attr("type", "search")
                .attr("data-latin", Transliteration.table())
                .attr("aria-label", "Search the students")
                .attr("placeholder", "Search by index, name, group or status");
        tools.appendElement("output");
        tools.appendElement("button").attr("type", "button").appendText("Show all");

        List<String> columns = new ArrayList<>(TEXT_COLUMNS);
        columns.addAll(List.of("Score", "Earned"));
        columns.addAll(items);
        int numbersEnd = columns.size();
        columns.addAll(List.of("Status", "Defence"));
        Element card = Html.add(section, "div", "card");
        Element body = Html.table(card, columns);
        card.getElementsByTag("th").subList(TEXT_COLUMNS.size(), numbersEnd).forEach(th -> th.addClass("number"));
        rows.forEach(row -> row(body.appendElement("tr"), row, items));
    }

    /** The row's id, leading to its report if it has one. */
    static void identify(Element parent, ClassRow row) {
        if (row.verdict() == null) {
            Html.line(parent, "span", row.id());
        } else {
            Html.link(parent, row.link(StudentPages.REPORT), row.id());
        }
    }

    private static void row(Element tr, ClassRow row, List<String> items) {
        identify(tr.appendElement("td"), row);
        Html.line(tr, "td", row.name());
        Html.line(tr, "td", row.group());
        number(tr, "number total", row.grade());
        number(tr, "number", row.earned());
        for (String id : items) {
            ItemResult item = row.item(id);
            boolean full = item == null || item.points() >= item.max();
            number(tr, full ? "number muted" : "number lost", item == null ? null : item.points());
        }
        status(tr.appendElement("td"), row);
        Element defence = tr.appendElement("td");
        ScoreSummary verdict = row.verdict();
        if (verdict != null
                && row.standing() != null
                && verdict.result().origin().hasDefence()) {
            Html.link(defence, row.link(StudentPages.DEFENCE), ShownText.words(verdict.defence()));
        }
    }

    private static void number(Element tr, String classes, @Nullable Double points) {
        Html.add(tr, "td", classes).appendText(points == null ? "" : Points.text(points));
    }

    private static void status(Element cell, ClassRow row) {
        ScoreSummary verdict = row.verdict();
        if (verdict == null) {
            Html.badge(cell, Tone.QUIET, "absent");
            return;
        }
        // Most of a class is provisional for weeks; colour is for the exceptions.
        Tone tone = verdict.kind() == ScoreSummary.Kind.PROVISIONAL ? Tone.QUIET : verdict.kind().tone;
        Html.badge(cell, tone, ShownText.words(verdict.kind()));
        row.failedGates().forEach(gate -> Html.badge(cell.appendText(" "), Tone.BAD, gate + " failed"));
        if (verdict.defence() == Standing.Defence.FAILED) {
            Html.badge(cell.appendText(" "), Tone.BAD, "defence failed");
        }
        if (row.unmatched()) {
            Html.badge(cell.appendText(" "), Tone.WARN, "no student");
        }
        if (!ReviewQueue.subjects(row).isEmpty()) {
            Html.badge(cell.appendText(" "), Tone.WARN, "review");
        }
    }
}
