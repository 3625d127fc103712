package grade.report.html;

import grade.translation.Translator;
import java.util.List;
import java.util.stream.Collectors;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.nodes.TextNode;

/** Translates a page that was drawn in English. It leaves listings, code, and whatever {@link Html#verbatim} marked. */
final class PageTranslation {
    private static final String KEPT = "pre, code, style, script, [translate=no]";

    private PageTranslation() {}

    static void apply(Element element, Translator translator) {
        if (element.is(KEPT)) {
            return;
        }
        for (String attribute : List.of("aria-label", "title")) {
            if (element.hasAttr(attribute)) {
                element.attr(attribute, ShownText.visible(translator.translate(element.attr(attribute))));
            }
        }
        if (element.hasClass("prose") && element.childrenSize() > 0) {
            // A sentence from the rubric, whose code may move in another language.
            String english =
                    element.childNodes().stream().map(PageTranslation::marked).collect(Collectors.joining());
            Html.fillWithCode(element.empty(), ShownText.visible(translator.translate(english)));
            return;
        }
        element.textNodes().forEach(text -> text.text(ShownText.visible(translator.translate(text.getWholeText()))));
        element.children().forEach(child -> apply(child, translator));
    }

    private static String marked(Node node) {
        return node instanceof TextNode text ? text.getWholeText() : "`" + ((Element) node).wholeText() + "`";
    }
}
