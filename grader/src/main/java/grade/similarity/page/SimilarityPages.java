package grade.similarity.page;

import grade.report.html.Html;
import grade.report.html.Page;
import grade.report.html.ShownText;
import grade.result.ResultJson;
import grade.similarity.ComparedWork;
import grade.similarity.Comparison;
import grade.similarity.Comparison.Pair;
import grade.similarity.Leads;
import grade.support.AtomicFiles;
import grade.support.GraderException;
import grade.support.Internal;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jsoup.nodes.Element;

/** Writes the list of similar submissions and a page for each pair and group, in a folder that no student's page links to. */
@Internal
public final class SimilarityPages {
    public static final String FOLDER = "_similarity";
    public static final String INDEX = "index.html";

    private final Leads leads;
    private final Comparison comparison;
    private final List<Pair> shown;
    private final List<List<Integer>> groups;

    record PairsFile(int format, int compared, int least, List<PairEntry> pairs) {}

    record PairEntry(String first, String second, String secondFrom, int percent) {}

    private SimilarityPages(Leads leads) {
        this.leads = leads;
        this.comparison = leads.comparison();
        this.shown = leads.shown();
        this.groups = leads.groups();
    }

    /**
     * Returns the first page.
     *
     * @param subtracted what was taken away before comparing, in words
     */
    public static Path write(Leads leads, String subtracted, List<String> leftOut, Path out) {
        Path folder = out.resolve(FOLDER);
        SimilarityPages pages = new SimilarityPages(leads);
        removeOld(folder);
        IntStream.range(0, pages.shown.size())
                .parallel()
                .forEach(i -> AtomicFiles.write(folder.resolve(pairPage(i)), PairPage.html(leads, pages.shown.get(i))));
        IntStream.range(0, pages.groups.size())
                .parallel()
                .forEach(i -> AtomicFiles.write(folder.resolve(groupPage(i)), pages.group(pages.groups.get(i))));
        ResultJson.write(folder.resolve("pairs.json"), pages.pairsFile());
        AtomicFiles.write(folder.resolve(INDEX), pages.index(subtracted, leftOut));
        return folder.resolve(INDEX);
    }

    /** Every page says what it is not. */
    static Page page(String heading, boolean linkBack) {
        Page page = new Page(heading, "student.css", "class.css", "similarity.css");
        Element header = page.header("Similarity · for teachers only", heading);
        if (linkBack) {
            Html.link(header.appendElement("nav"), INDEX, "All pairs and groups");
        }
        Html.add(page.main(), "p", "caution info")
                .appendText(
                        "This is a lead, not a finding. Code can be alike for good reasons, such as an example from class"
                                + " or a common source, and likeness does not show who wrote it first. Read it, and ask the students."
                                + " No score depends on this page.");
        return page;
    }

    private String index(String subtracted, List<String> leftOut) {
        Page page = page("Submissions with similar code", false);
        Element main = page.main();
        Html.line(
                main,
                "p",
                ShownText.count(comparison.size(), "submission") + " were compared, without " + subtracted + ".");
        Html.line(
                main,
                "p",
                "A percentage says how much of the smaller submission's own code the other has too. A typical pair here has "
                        + leads.typicalPercent() + "%.");
        String lede = shown.isEmpty()
                ? "No pair reaches "
                : ShownText.count(leads.pairs().size(), "pair") + " from ";
        String cut = shown.size() < leads.pairs().size()
                ? " The closest are here, with each submission's own closest; pairs.json has all."
                : "";
        pairs(
                Html.section(
                        main, "pairs", "Pairs", lede + leads.least() + "%" + (shown.isEmpty() ? "." : " up.") + cut),
                shown);
        if (!groups.isEmpty()) {
            Element list = Html.add(
                    Html.section(main, "groups", "Groups", "Three or more that similar pairs link."),
                    "ul",
                    "card rows");
            for (int i = 0; i < groups.size(); i++) {
                Element entry = list.appendElement("li");
                Html.link(entry, groupPage(i), ShownText.count(groups.get(i).size(), "submission"));
                Html.prose(
                        entry,
                        "p",
                        groups.get(i).stream()
                                .map(place -> comparison.work(place).label())
                                .collect(Collectors.joining(", ")));
            }
        }
        if (!leftOut.isEmpty()) {
            Element list = Html.add(Html.section(main, "left-out", "Not compared"), "ul", "card rows");
            leftOut.forEach(reason -> Html.prose(list, "li", reason));
        }
        return page.html();
    }

    private String group(List<Integer> members) {
        Page page = page("A group of " + members.size() + " similar submissions", true);
        List<Pair> within =
                shown.stream().filter(pair -> members.contains(pair.first())).toList();
        pairs(Html.section(page.main(), "pairs", "Pairs in the group"), within);
        SideBySide.ofGroup(page.main(), comparison, members);
        return page.html();
    }

    private void pairs(Element section, List<Pair> pairs) {
        if (pairs.isEmpty()) {
            return;
        }
        Element body = Html.table(
                Html.add(section, "div", "card"),
                List.of("Alike", "Submission", "Submission", "Rare things that both have"));
        for (Pair pair : pairs) {
            Element row = body.appendElement("tr");
            Html.link(Html.add(row, "td", "total"), pairPage(shown.indexOf(pair)), pair.percent() + "%");
            Html.line(row, "td", comparison.work(pair.first()).label());
            Html.line(row, "td", comparison.work(pair.second()).label());
            Html.line(row, "td", PairPage.summary(comparison, pair));
        }
    }

    private PairsFile pairsFile() {
        List<PairEntry> entries = leads.pairs().stream()
                .map(pair -> {
                    ComparedWork second = comparison.work(pair.second());
                    return new PairEntry(
                            comparison.work(pair.first()).id(), second.id(), second.earlier(), pair.percent());
                })
                .toList();
        return new PairsFile(1, comparison.size(), leads.least(), entries);
    }

    private static String pairPage(int place) {
        return "pair-" + (place + 1) + ".html";
    }

    private static String groupPage(int place) {
        return "group-" + (place + 1) + ".html";
    }

    private static void removeOld(Path folder) {
        try (DirectoryStream<Path> old =
                Files.newDirectoryStream(Files.createDirectories(folder), "{index,pair-*,group-*}.html")) {
            for (Path page : old) {
                Files.delete(page);
            }
        } catch (IOException e) {
            throw new GraderException("cannot write to " + folder + ": " + e, e);
        }
    }
}
