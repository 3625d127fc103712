package grade.report.student;

import grade.report.html.Html;
import grade.report.html.ShownText;
import grade.result.FileChange;
import grade.support.Internal;
import java.util.List;
import org.jsoup.nodes.Element;

/** The student's changes to the starter, folded by file. */
@Internal
public final class ChangesSection {
    private static final int FILES_LIMIT = 200;
    private static final int FILE_CHARACTERS = 40_000;
    private static final int PAGE_CHARACTERS = 300_000;

    private ChangesSection() {}

    public static void add(Element main, List<FileChange> changes) {
        if (changes.isEmpty()) {
            return;
        }
        String lede =
                ShownText.count(changes.stream().mapToLong(FileChange::added).sum(), "line") + " added and "
                        + ShownText.count(
                                changes.stream().mapToLong(FileChange::removed).sum(), "line") + " removed, in "
                        + ShownText.count(changes.size(), "file") + ".";
        Element section = Html.section(main, "changes", "Changes to the starter", lede);
        Element card = Html.add(section, "div", "card rows");
        int room = PAGE_CHARACTERS;
        for (FileChange change : changes.subList(0, Math.min(changes.size(), FILES_LIMIT))) {
            Element fold = Html.fold(card, change.path());
            Element counts = Html.add(Html.verbatim(fold.child(0)), "span", "aside");
            Html.add(counts, "span", "added").appendText("+" + change.added());
            Html.add(counts.appendText(" "), "span", "removed").appendText("−" + change.removed());
            String kept = ShownText.start(change.diff(), Math.max(0, Math.min(room, FILE_CHARACTERS)));
            room -= kept.length();
            if (!kept.isEmpty()) {
                diff(Html.add(fold, "pre", "diff"), ShownText.visible(kept));
            }
            Html.cutNotice(fold, change.diff(), kept, "more");
        }
        Html.leftOut(section, changes.size() - FILES_LIMIT, "file");
    }

    /** One element for each run of like lines, which keeps a long diff light. */
    private static void diff(Element pre, String diff) {
        StringBuilder run = new StringBuilder();
        String runTag = "";
        for (String line : diff.lines().toList()) {
            String tag = tag(line);
            if (!tag.equals(runTag) && !run.isEmpty()) {
                pre.appendElement(runTag).appendText(run.toString());
                run.setLength(0);
            }
            runTag = tag;
            run.append(line).append('\n');
        }
        pre.appendElement(runTag).appendText(run.toString());
    }

    private static String tag(String line) {
        return switch (line.isEmpty() ? ' ' : line.charAt(0)) {
            case '+' -> "ins";
            case '-' -> "del";
            case '@' -> "b";
            default -> "span";
        };
    }
}
