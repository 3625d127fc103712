package grade.similarity.page;

import grade.report.html.Html;
import grade.report.html.Page;
import grade.report.html.ShownText;
import grade.similarity.Clue;
import grade.similarity.ComparedWork;
import grade.similarity.Comparison;
import grade.similarity.Comparison.Pair;
import grade.similarity.Comparison.RareClue;
import grade.similarity.Leads;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jsoup.nodes.Element;

/** Two submissions: the rare things that both have, and their code side by side. */
final class PairPage {
    private static final int MOST_OF_A_KIND = 12;

    private PairPage() {}

    static String html(Leads leads, Pair pair) {
        Comparison comparison = leads.comparison();
        ComparedWork first = comparison.work(pair.first());
        ComparedWork second = comparison.work(pair.second());
        Page page = SimilarityPages.page(first.label() + " and " + second.label(), true);
        Element main = page.main();
        Html.line(
                main,
                "p",
                pair.percent() + "% of the smaller submission's own code is in the other too. A typical pair here has "
                        + leads.typicalPercent() + "%.");
        if (first.id().equals(second.id())) {
            Html.line(main, "p", "Both have the same index, so this may be the student's own earlier work.");
        }
        Map<Clue.Kind, List<RareClue>> clues = byKind(comparison, pair);
        if (!clues.isEmpty()) {
            Element card = Html.add(
                    Html.section(
                            main, "clues", "Rare things that both have", "These do not count towards the percentage."),
                    "div",
                    "card rows");
            clues.forEach((kind, found) -> clues(card, kind, found, comparison.size()));
        }
        SideBySide.ofPair(main, comparison, pair);
        return page.html();
    }

    /** "2 faults, 14 comments". */
    static String summary(Comparison comparison, Pair pair) {
        List<String> parts = new ArrayList<>();
        if (comparison
                .work(pair.first())
                .id()
                .equals(comparison.work(pair.second()).id())) {
            parts.add("the index");
        }
        byKind(comparison, pair)
                .forEach((kind, found) -> parts.add(ShownText.count(found.size(), ShownText.words(kind))));
        return String.join(", ", parts);
    }

    private static void clues(Element card, Clue.Kind kind, List<RareClue> found, int compared) {
        String title = switch (kind) {
            case FAULT -> "The same wrong behaviour when run";
            case FILE -> "Identical files";
            case COMMENT -> "The same comments";
            case STRING -> "The same strings";
            case NAME -> "The same names";
        };
        Element fold = Html.fold(card, title).attr("open", kind == Clue.Kind.FAULT);
        Html.add(fold.child(0), "span", "aside")
                .appendText(
                        (found.size() > MOST_OF_A_KIND ? "the rarest " + MOST_OF_A_KIND + " of " : "") + found.size());
        Element list = Html.add(fold, "ul", "probes");
        for (RareClue rare : found.subList(0, Math.min(found.size(), MOST_OF_A_KIND))) {
            Element entry = list.appendElement("li");
            Html.line(
                    entry,
                    kind == Clue.Kind.FAULT ? "span" : "code",
                    rare.clue().text());
            Html.add(entry, "span", "points")
                    .appendText(rare.holders() == 2 ? "only these two" : rare.holders() + " of " + compared);
        }
    }

    private static Map<Clue.Kind, List<RareClue>> byKind(Comparison comparison, Pair pair) {
        return comparison.clues(pair).stream()
                .collect(Collectors.groupingBy(rare -> rare.clue().kind(), TreeMap::new, Collectors.toList()));
    }
}
