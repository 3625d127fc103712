package grade.report.classwide;

import grade.report.html.Html;
import grade.report.html.ShownText;
import grade.report.student.ScoreSummary;
import grade.result.Points;
import grade.result.Result;
import grade.support.Internal;
import java.util.Arrays;
import java.util.List;
import org.jsoup.nodes.Element;

/** A histogram of the scores, in steps of whole points. */
@Internal
public final class ScoreHistogram {
    private static final int STEPS = 25;

    private ScoreHistogram() {}

    public static void add(Element main, List<Result> graded) {
        double[] scores = graded.stream()
                .mapToDouble(result -> new ScoreSummary(result).points())
                .sorted()
                .toArray();
        double max = graded.stream().mapToDouble(Result::max).max().orElse(0);
        int step = Math.max(1, (int) Math.ceil(max / STEPS));
        // The first bin is for everything below 0.
        int[] bins = new int[(int) (max / step) + 2];
        for (double score : scores) {
            bins[score < 0 ? 0 : Math.min(bins.length - 1, 1 + (int) (score / step))]++;
        }
        double median = (scores[(scores.length - 1) / 2] + scores[scores.length / 2]) / 2;
        double mean = Math.round(Arrays.stream(scores).average().orElse(0) * 100) / 100.0;
        String lede = "Median " + Points.text(median) + ", mean " + Points.text(mean) + ", over "
                + ShownText.count(scores.length, "score") + ". A bar holds the scores from its label up to the next.";
        Element section = Html.section(main, "distribution", "Scores", lede);
        Element chart = Html.add(Html.add(section, "div", "card"), "ol", "histogram");
        int tallest = Arrays.stream(bins).max().orElse(1);
        for (int bin = bins[0] == 0 ? 1 : 0; bin < bins.length; bin++) {
            String label = bin == 0 ? "<0" : Integer.toString((bin - 1) * step);
            Element column =
                    chart.appendElement("li").attr("aria-label", label + ": " + ShownText.count(bins[bin], "score"));
            Html.add(column, "span", "count").appendText(bins[bin] == 0 ? "" : Integer.toString(bins[bin]));
            Html.add(column, "i", bin == 0 ? "failed" : "column")
                    .attr("style", "height:" + (int) Math.ceil(140.0 * bins[bin] / tallest) + "px");
            Html.add(column, "span", bin % 5 == 1 ? "label" : "label minor").appendText(label);
        }
    }
}
