package grade.report.student;

import grade.report.html.Html;
import grade.report.html.ShownText;
import grade.result.CodePlace;
import grade.result.Evidence;
import grade.result.ProbeResult;
import grade.support.Internal;
import java.util.List;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;

/** Draws the lines of the submission that a failure was traced to. */
@Internal
public final class CodePlaces {
    private static final int MOST_PLACES = 3;
    private static final int MOST_LINES = 9;

    private CodePlaces() {}

    /** Best first. */
    public static List<CodePlace> of(@Nullable ProbeResult probe) {
        Evidence evidence = probe == null ? null : probe.evidence();
        return evidence == null
                ? List.of()
                : evidence.code().stream().limit(MOST_PLACES).toList();
    }

    /** "kernel/exec.c:112". */
    public static String position(CodePlace place) {
        return ShownText.line(place.path()) + ":" + place.line();
    }

    static void add(Element card, @Nullable ProbeResult probe) {
        List<CodePlace> places = of(probe);
        if (!places.isEmpty()) {
            Html.line(card, "h4", "Where to look");
            places.forEach(place -> draw(card, place));
        }
    }

    /** One place, with the lines around it. */
    public static void draw(Element parent, CodePlace place) {
        Element figure = Html.add(parent, "figure", "place");
        Element caption = figure.appendElement("figcaption");
        Html.line(caption, "code", position(place));
        Html.line(caption.appendText(" in "), "code", place.function());
        Html.line(caption.appendText(": "), "span", place.why());
        Element listing = Html.add(figure, "pre", "excerpt").attr("tabindex", "0");
        List<String> lines = place.source().stream()
                .limit(MOST_LINES)
                .map(text -> ShownText.line(text.replace("\t", "    ")))
                .toList();
        int margin = lines.stream()
                .filter(text -> !text.isBlank())
                .mapToInt(text -> text.length() - text.stripLeading().length())
                .min()
                .orElse(0);
        for (int i = 0; i < lines.size(); i++) {
            int number = place.sourceFrom() + i;
            listing.appendElement(number == place.line() ? "mark" : "span")
                    .attr("data-line", Integer.toString(number))
                    .appendText(
                            lines.get(i).substring(Math.min(margin, lines.get(i).length())) + "\n");
        }
    }
}
