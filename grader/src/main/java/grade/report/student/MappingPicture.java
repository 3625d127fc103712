package grade.report.student;

import grade.report.html.Html;
import grade.report.html.ShownText;
import grade.result.Mapping;
import grade.support.Internal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jsoup.nodes.Element;

/**
 * Draws a shared object twice, as expected and as found: a row for each page, from the parent's page to its frame and
 * back from the child's page. The two are separate drawings so that they can stack on a phone.
 */
@Internal
public final class MappingPicture {
    private static final int PAGE_LIMIT = 8;
    private static final int BOX_WIDTH = 86;
    private static final int BOX_HEIGHT = 26;
    private static final int GAP = 30;
    private static final int PARENT_X = 1;
    private static final int FRAME_X = PARENT_X + BOX_WIDTH + GAP;
    private static final int CHILD_X = FRAME_X + BOX_WIDTH + GAP;
    private static final int WIDTH = CHILD_X + BOX_WIDTH + 1;
    private static final int TOP = 22;
    private static final int ROW = BOX_HEIGHT + 8;
    private static final int REMARK = 14;
    private static final int ARROWHEAD = 7;

    /** What became of a page in the child, and the height that its row needs. */
    private enum Outcome {
        SHARED(ROW),
        READ_ONLY(ROW + REMARK),
        UNMAPPED(ROW + REMARK),
        OTHER_FRAME(2 * ROW + REMARK - 4);

        final int height;

        Outcome(int height) {
            this.height = height;
        }

        static Outcome of(Mapping.Page page) {
            if (page.childFrame() == null) {
                return UNMAPPED;
            }
            if (!page.childFrame().equalsIgnoreCase(page.parentFrame())) {
                return OTHER_FRAME;
            }
            return page.childWritable() ? SHARED : READ_ONLY;
        }
    }

    private record Row(int number, Mapping.Page page, Outcome outcome) {}

    private MappingPicture() {}

    public static void add(Element parent, Mapping mapping) {
        Element figure = Html.add(parent, "figure", "mapping");
        String child = mapping.childAddress() == null ? "no address" : mapping.childAddress();
        Html.line(
                figure,
                "figcaption",
                "Object \"" + mapping.object() + "\", " + ShownText.count(mapping.size(), "byte") + ": "
                        + mapping.parentAddress() + " in the parent, " + child + " in the child");
        List<Row> rows = rows(mapping.pages());
        if (rows.isEmpty()) {
            return;
        }
        Element pair = Html.add(figure, "div", "pair");
        draw(pair, rows, true);
        draw(pair, rows, false);
        Html.leftOut(figure, mapping.pages().size() - rows.size(), "page");
    }

    /** The pages to draw, in order. Of too many, the wrong ones are kept first. */
    private static List<Row> rows(List<Mapping.Page> pages) {
        return IntStream.range(0, pages.size())
                .mapToObj(i -> new Row(i + 1, pages.get(i), Outcome.of(pages.get(i))))
                .sorted(Comparator.comparing(row -> row.outcome() == Outcome.SHARED))
                .limit(PAGE_LIMIT)
                .sorted(Comparator.comparingInt(Row::number))
                .toList();
    }

    private static void draw(Element pair, List<Row> rows, boolean expected) {
        Element side = Html.add(pair, "div", expected ? "expected" : "actual");
        Html.line(side, "h4", expected ? "Expected" : "Actual");
        Element svg = side.appendElement("svg").attr("role", "img");
        text(svg, PARENT_X, 12, "parent's page", "head");
        text(svg, FRAME_X, 12, "frame", "head");
        text(svg, CHILD_X, 12, "child's page", "head");
        List<String> description = new ArrayList<>();
        int y = TOP;
        for (Row row : rows) {
            Mapping.Page page = row.page();
            Element shared = Html.add(svg, "g", "plain");
            box(shared, PARENT_X, y, page.parentPage());
            arrow(shared, PARENT_X + BOX_WIDTH, y, FRAME_X, y);
            box(shared, FRAME_X, y, page.parentFrame());
            // Which address the child gets is the student's choice, so none is expected.
            String child = expected ? "page " + row.number() : page.childPage();
            String outcome = child(svg, y, child, page, expected ? Outcome.SHARED : row.outcome());
            description.add("The parent's " + page.parentPage() + " is in frame " + page.parentFrame()
                    + "; the child's " + child + " " + outcome + ".");
            y += row.outcome().height;
        }
        svg.attr("viewBox", "0 0 " + WIDTH + " " + (y - 6))
                .attr("aria-label", ShownText.prose(String.join(" ", description)));
    }

    /** Draws the child's side of a row, and returns it in words. */
    private static String child(Element svg, int y, String label, Mapping.Page page, Outcome outcome) {
        Element group = Html.add(svg, "g", outcome == Outcome.SHARED ? "right" : "wrong");
        int frameEdge = FRAME_X + BOX_WIDTH;
        box(group, CHILD_X, y, label);
        return switch (outcome) {
            case SHARED -> {
                arrow(group, CHILD_X, y, frameEdge, y);
                yield "leads to the same frame and is writable";
            }
            case READ_ONLY -> {
                arrow(group, CHILD_X, y, frameEdge, y);
                text(group, CHILD_X, y + BOX_HEIGHT + REMARK - 1, "not user-writable", "remark");
                yield "leads to the same frame, but user code may not write it";
            }
            case UNMAPPED -> {
                text(group.addClass("missing"), CHILD_X, y + BOX_HEIGHT + REMARK - 1, "not mapped", "remark");
                text(group, frameEdge + (GAP - BOX_WIDTH) / 2, y + 18, "×", "cross");
                yield "is not mapped";
            }
            case OTHER_FRAME -> {
                String frame = Objects.requireNonNull(page.childFrame());
                int below = y + ROW - 4;
                box(group, FRAME_X, below, frame);
                arrow(group, CHILD_X, y, frameEdge, below);
                text(group, FRAME_X, below + BOX_HEIGHT + REMARK - 1, "another frame", "remark");
                yield "leads to another frame, " + frame;
            }
        };
    }

    private static void box(Element group, int x, int y, String label) {
        group.appendElement("rect")
                .attr("x", Integer.toString(x))
                .attr("y", Integer.toString(y))
                .attr("width", Integer.toString(BOX_WIDTH))
                .attr("height", Integer.toString(BOX_HEIGHT))
                .attr("rx", "5");
        text(group, x, y + 17, label, "address");
    }

    /** From the edge of a box whose top is {@code fromTop} to the edge of one whose top is {@code toTop}. */
    private static void arrow(Element group, int fromX, int fromTop, int toX, int toTop) {
        int fromY = fromTop + BOX_HEIGHT / 2;
        int toY = toTop + BOX_HEIGHT / 2;
        int baseX = toX + Integer.signum(fromX - toX) * ARROWHEAD;
        int bendX = (fromX + baseX) / 2;
        String curve = "C" + bendX + " " + fromY + " " + bendX + " " + toY + " " + baseX + " " + toY;
        Html.add(group, "path", "shaft").attr("d", "M" + fromX + " " + fromY + curve);
        Html.add(group, "path", "tip").attr("d", "M" + toX + " " + toY + "L" + baseX + " " + (toY - 4) + "v8z");
    }

    /** Text centred over the box that starts at {@code x}. */
    private static void text(Element group, int x, int y, String text, String style) {
        Html.add(group, "text", style)
                .attr("x", Integer.toString(x + BOX_WIDTH / 2))
                .attr("y", Integer.toString(y))
                .appendText(ShownText.line(text, 20));
    }
}
