package grade.report.html;

import grade.result.Note;
import grade.support.Internal;
import java.util.List;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;

/** The pieces that pages are made of. Each appends to a parent, and puts text in through {@link ShownText}. */
@Internal
public final class Html {
    private static final int LISTING_LIMIT = 12_000;

    private Html() {}

    /** What a colour means. */
    public enum Tone {
        GOOD,
        BAD,
        WARN,
        INFO,
        QUIET
    }

    public static Element add(Element parent, String tag, String classes) {
        return parent.appendElement(tag).attr("class", classes);
    }

    public static Element line(Element parent, String tag, String text) {
        return parent.appendElement(tag).appendText(ShownText.line(text));
    }

    /** Sentences that may quote the submission, exactly as they are. */
    public static Element prose(Element parent, String tag, String text) {
        return add(parent, tag, "prose").appendText(ShownText.prose(text));
    }

    /** Sentences from the rubric, where backticks mark code. */
    public static Element rubricText(Element parent, String tag, String text) {
        return fillWithCode(add(parent, tag, "prose"), ShownText.prose(text));
    }

    static Element fillWithCode(Element element, String shown) {
        String[] parts = shown.split("`", -1);
        if (parts.length % 2 == 0) {
            return element.appendText(shown);
        }
        for (int i = 0; i < parts.length; i++) {
            (i % 2 == 0 ? element : element.appendElement("code")).appendText(parts[i]);
        }
        return element;
    }

    /** Marks a name, or someone's own words, which no translation may touch. */
    public static Element verbatim(Element element) {
        return element.attr("translate", "no");
    }

    public static Element badge(Element parent, Tone tone, String text) {
        return add(parent, "span", "badge " + ShownText.word(tone)).appendText(ShownText.line(text));
    }

    public static Element link(Element parent, String target, String text) {
        return line(parent, "a", text).attr("href", target);
    }

    public static Element section(Element parent, String id, String heading) {
        Element section = parent.appendElement("section").attr("id", id);
        line(section, "h2", heading);
        return section;
    }

    public static Element section(Element parent, String id, String heading, String lede) {
        Element section = section(parent, id, heading);
        add(section, "p", "lede").appendText(lede);
        return section;
    }

    /** A part that is folded away until its summary is clicked. */
    public static Element fold(Element parent, String summary) {
        Element details = parent.appendElement("details");
        line(details, "summary", summary);
        return details;
    }

    /** A table with its head; returns the body. */
    public static Element table(Element parent, List<String> columns) {
        Element table = add(parent, "div", "scroll").appendElement("table");
        Element head = table.appendElement("thead").appendElement("tr");
        for (String column : columns) {
            line(head, "th", column).attr("scope", "col");
        }
        return table.appendElement("tbody");
    }

    /** One entry of a description list; nothing if there is no value. */
    public static void fact(Element list, String term, @Nullable String value) {
        if (value != null && !value.isBlank()) {
            line(list, "dt", term);
            prose(list, "dd", value);
        }
    }

    /** Lines as they are; of a huge text, the start. */
    public static void listing(Element parent, @Nullable String text) {
        if (text != null && !text.isBlank()) {
            String kept = ShownText.start(text, LISTING_LIMIT);
            preformatted(parent, kept);
            cutNotice(parent, text, kept, "more");
        }
    }

    /** Lines as they are; of a huge text, the end. */
    public static void listingEnd(Element parent, String text) {
        String kept = ShownText.end(text, LISTING_LIMIT);
        cutNotice(parent, text, kept, "earlier");
        preformatted(parent, kept);
    }

    /** A command, which one click selects. */
    public static void command(Element parent, String command) {
        add(parent, "pre", "command").appendText(ShownText.prose(command));
    }

    public static void cutNotice(Element parent, String whole, String kept, String side) {
        if (kept.length() < whole.length()) {
            add(parent, "p", "cut").appendText(ShownText.cutNotice(whole, kept, side));
        }
    }

    /** Says that a list was cut short, if {@code number} is above 0. */
    public static void leftOut(Element parent, int number, String noun) {
        if (number > 0) {
            add(parent, "p", "cut").appendText("Cut: " + ShownText.count(number, "more " + noun) + " in result.json.");
        }
    }

    /** The key to the colours of a bar of probes. */
    public static void legend(Element parent) {
        Element legend = add(parent, "p", "legend");
        for (String status : List.of("passed", "failed", "blocked")) {
            Element entry = legend.appendElement("span");
            add(entry, "i", status);
            entry.appendText(status);
        }
    }

    public static void notes(Element parent, List<Note> notes) {
        Element list = add(parent, "ul", "card rows notes");
        for (Note note : notes) {
            Element entry = list.appendElement("li");
            line(entry, "code", note.id()).addClass("id");
            prose(entry, "p", note.text());
            listing(entry, note.details());
        }
    }

    private static void preformatted(Element parent, String text) {
        parent.appendElement("pre").appendText(ShownText.visible(text).stripTrailing());
    }
}
