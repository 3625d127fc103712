package grade.review.page;

import grade.report.html.Html;
import grade.report.html.ShownText;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jsoup.nodes.Element;

/** A button that unfolds into a form. Its fields have the names of the keys in the decisions file. */
final class DecisionForm {
    private final Element form;

    /** One way to fill several fields at once. */
    record Option(String label, Map<String, String> fields) {}

    /** The key is empty for a button that has none. */
    DecisionForm(Element actions, String key, String label, String section) {
        Element fold = Html.fold(actions, label).addClass("action");
        PageFrame.withKey(fold.child(0), key);
        form = fold.appendElement("form").attr("data-post", "decide");
        with("section", section);
    }

    /** A row for such buttons. */
    static Element actions(Element parent) {
        return Html.add(parent, "div", "actions");
    }

    /** A button that acts at once. */
    static Element button(Element parent, String action, String key, String label) {
        Element form = parent.appendElement("form").attr("data-post", action);
        return PageFrame.withKey(Html.line(form, "button", label), key);
    }

    static void hide(Element parent, String name, String value) {
        parent.appendElement("input").attr("type", "hidden").attr("name", name).attr("value", value);
    }

    DecisionForm with(String name, String value) {
        hide(form, name, value);
        return this;
    }

    DecisionForm note(String text) {
        Html.prose(form, "p", text).addClass("muted");
        return this;
    }

    DecisionForm ask(String name, String label, String suggested) {
        field(label, "input").attr("name", name).attr("value", suggested).attr("autocomplete", "off");
        return this;
    }

    DecisionForm askAtLength(String name, String label) {
        field(label, "textarea").attr("name", name).attr("rows", "4");
        return this;
    }

    DecisionForm choose(String label, List<Option> options) {
        Element list = field(label, "select");
        for (Option option : options) {
            String fields = option.fields().entrySet().stream()
                    .sorted(Map.Entry.comparingByKey())
                    .map(field -> field.getKey() + "=" + ReviewState.encoded(field.getValue()))
                    .collect(Collectors.joining("&"));
            Html.line(list, "option", option.label()).attr("value", fields);
        }
        return this;
    }

    /** Ends the form with the reason, which Enter accepts as it is suggested. */
    void because(String suggested) {
        ask("reason", "Reason", suggested).end();
    }

    void end() {
        Html.add(form, "button", "primary").appendText("Record");
    }

    private Element field(String label, String tag) {
        return form.appendElement("label")
                .appendText(ShownText.line(label))
                .appendElement(tag)
                .attr("required", true);
    }
}
