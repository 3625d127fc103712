package grade.review.page;

import grade.report.classwide.ReviewQueue;
import grade.report.html.Html;
import grade.report.html.Page;
import grade.report.html.ShownText;
import grade.similarity.page.SimilarityPages;
import org.jsoup.nodes.Element;

/** What every served page has: the bar that leads to the others, Undo, and the place for messages. */
final class PageFrame {
    private final Page page;

    PageFrame(ReviewState state, String title, String... scripts) {
        page = new Page(title + " · " + state.view().results().title(), "student.css", "class.css", "review.css");
        page.allowRequests();
        page.script(scripts);
        Element bar = new Element("nav").attr("class", "toolbar").attr("aria-label", "Review");
        page.main()
                .attr("data-root", state.root())
                .attr("data-version", state.version())
                .before(bar);
        Element queue = tab(bar, state.root(), "q", "Queue", title);
        int waiting = ReviewQueue.waiting(state.view().results()).size();
        Html.badge(queue.appendText(" "), waiting == 0 ? Html.Tone.GOOD : Html.Tone.WARN, Integer.toString(waiting));
        tab(bar, state.root() + "students", "/", "Students", title);
        tab(bar, state.root() + "faults", "a", "Faults", title);
        tab(bar, state.root() + "decisions", "d", "Decisions", title);
        if (state.compared()) {
            Html.link(bar, state.root() + SimilarityPages.FOLDER + "/" + SimilarityPages.INDEX, "Similarity");
        }
        Html.link(bar, state.root() + "grades.csv", "grades.csv");
        Element undo = DecisionForm.button(bar, "undo", "u", "Undo");
        String undoable = state.undoable();
        undo.attr("disabled", undoable == null)
                .attr("title", undoable == null ? "" : ShownText.line("Undo " + undoable));
        bar.after(new Element("p").attr("id", "message").attr("role", "status"));
        Html.add(page.main().appendElement("noscript"), "p", "notice bad")
                .appendText("Recording a decision needs JavaScript.");
        String trouble = state.trouble();
        if (trouble != null) {
            Html.prose(page.main(), "p", trouble)
                    .addClass("notice")
                    .addClass("bad")
                    .attr("role", "alert");
        }
    }

    Element main() {
        return page.main();
    }

    String html() {
        return page.html();
    }

    /** Makes the key press the element, and shows it there. */
    static Element withKey(Element element, String key) {
        if (!key.isEmpty()) {
            element.attr("data-key", key).attr("aria-keyshortcuts", key);
            element.prependElement("kbd").attr("aria-hidden", "true").appendText(key);
        }
        return element;
    }

    private static Element tab(Element bar, String target, String key, String label, String current) {
        Element link = withKey(Html.link(bar, target, label), key);
        return label.equals(current) ? link.attr("aria-current", "page") : link;
    }
}
