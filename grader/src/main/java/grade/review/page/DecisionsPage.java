package grade.review.page;

import grade.course.sheet.Ruling;
import grade.report.html.Html;
import grade.report.html.Page;
import grade.support.Internal;
import java.util.List;
import java.util.Objects;
import org.jsoup.nodes.Element;

/** Every decision, each with a button that withdraws it. */
@Internal
public final class DecisionsPage {
    private DecisionsPage() {}

    public static String html(ReviewState state) {
        PageFrame frame = new PageFrame(state, "Decisions", "review.js");
        Element main = frame.main().addClass("reading");
        Element header = Page.header(main, state.view().results().title(), "Decisions");
        String where = state.view().decisions().isEmpty()
                ? "There are none yet. They will be written to "
                : "They are kept in ";
        Html.line(
                Html.add(header, "p", "byline"),
                "span",
                where + state.editor().file() + ", which you may also edit by hand.");
        list(main, state, state.view().decisions());
        if (!state.view().merged().isEmpty()) {
            Element section = Html.section(
                    main, "merged", "From merged folders", "A decision of your own on the same question wins.");
            list(section, state, state.view().merged());
        }
        return frame.html();
    }

    static void list(Element parent, ReviewState state, List<Ruling> rulings) {
        if (rulings.isEmpty()) {
            return;
        }
        Element list = Html.add(parent, "ul", "card rows rulings");
        for (Ruling ruling : rulings) {
            Element entry = list.appendElement("li");
            Element text = entry.appendElement("div");
            Html.line(
                    text,
                    "strong",
                    DecisionText.withStudent(ruling, state.editor().zone()));
            Html.line(text.appendText(" "), "code", ruling.where()).addClass("id");
            Html.prose(text, "p", ruling.kind() == Ruling.Kind.COMMENT ? ruling.subject() : ruling.reason());
            Html.prose(text, "p", Objects.requireNonNullElse(ruling.observed(), ""))
                    .addClass("muted");
            if (state.view().decisions().contains(ruling)) {
                Element button = DecisionForm.button(entry, "withdraw", "", "Withdraw");
                DecisionForm.hide(Objects.requireNonNull(button.parent()), "decision", DecisionText.key(ruling));
            }
        }
    }
}
