package grade.similarity.page;

import grade.report.html.Html;
import grade.report.html.ShownText;
import grade.similarity.ComparedWork;
import grade.similarity.Comparison;
import grade.similarity.Comparison.Pair;
import grade.similarity.Passage;
import grade.similarity.Passage.Excerpt;
import java.util.Comparator;
import java.util.List;
import org.jsoup.nodes.Element;

/** Shared passages, each as a row with a column for each submission. */
final class SideBySide {
    private static final int MOST_PASSAGES = 30;
    private static final int MOST_OF_A_GROUP = 8;
    private static final int MOST_LINES = 150;
    private static final int LONGEST_LINE = 400;

    private SideBySide() {}

    static void ofPair(Element main, Comparison comparison, Pair pair) {
        List<Passage> passages = comparison.passages(pair.first(), pair.second());
        String cut = passages.size() > MOST_PASSAGES ? "The longest " + MOST_PASSAGES + " of " : "";
        Element section = section(main, cut + ShownText.count(passages.size(), "passage") + ".");
        for (Passage passage : passages.subList(0, Math.min(passages.size(), MOST_PASSAGES))) {
            Element row = Html.add(section, "div", "card sides");
            column(row, comparison.work(pair.first()), passage.first());
            column(row, comparison.work(pair.second()), passage.second());
        }
    }

    /** Passages of the first member, and beside each what the others have in its place. */
    static void ofGroup(Element main, Comparison comparison, List<Integer> members) {
        List<Integer> others = members.subList(1, Math.min(members.size(), MOST_OF_A_GROUP));
        String whose = members.size() > MOST_OF_A_GROUP ? " of the " + MOST_OF_A_GROUP + " most alike." : ".";
        Element section = section(main, "The longest passages" + whose + " A row scrolls sideways.");
        List<Passage> longest = others.stream()
                .map(other -> comparison.passages(members.get(0), other))
                .max(Comparator.comparingInt(
                        passages -> passages.stream().mapToInt(Passage::runs).sum()))
                .orElseThrow();
        for (Passage anchor : longest.subList(0, Math.min(longest.size(), MOST_OF_A_GROUP))) {
            Element row = Html.add(section, "div", "card sides").attr("tabindex", "0");
            column(row, comparison.work(members.get(0)), anchor.first());
            for (int other : others) {
                comparison
                        .counterpart(members.get(0), anchor.first(), other)
                        .ifPresent(excerpt -> column(row, comparison.work(other), excerpt));
            }
        }
    }

    private static Element section(Element main, String lede) {
        return Html.section(
                main, "code", "Side by side", lede + " Shaded lines match, whatever their names, comments and layout.");
    }

    private static void column(Element row, ComparedWork work, Excerpt excerpt) {
        Element column = row.appendElement("div");
        Html.line(column, "h3", work.label());
        Html.line(column, "code", excerpt.file().path()).addClass("id");
        Element pre = Html.add(column, "pre", "excerpt");
        String[] lines = excerpt.file().text().split("\n", -1);
        int from = excerpt.lines().nextSetBit(0);
        int to = Math.min(excerpt.lines().length(), from + MOST_LINES);
        for (int line = from; line < to; line++) {
            String text =
                    lines[line].length() > LONGEST_LINE ? ShownText.line(lines[line]) : ShownText.visible(lines[line]);
            pre.appendElement(excerpt.lines().get(line) ? "mark" : "span")
                    .attr("data-line", Integer.toString(line + 1))
                    .appendText(text + "\n");
        }
        if (to < excerpt.lines().length()) {
            Html.add(column, "p", "cut")
                    .appendText("It goes on to line " + excerpt.lines().length() + ".");
        }
    }
}
