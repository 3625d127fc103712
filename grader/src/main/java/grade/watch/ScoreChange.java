package grade.watch;

import grade.result.GateResult;
import grade.result.Points;
import grade.result.ProbeResult;
import grade.result.Result;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** Says what one grade won or lost against an earlier one. */
final class ScoreChange {
    private ScoreChange() {}

    /** Whether all of the tree was built and probed, so that its probes say something about the last edit. */
    static boolean isComparable(Result result) {
        return result.status() == Result.Status.GRADED
                && result.gates().stream()
                        .noneMatch(gate -> gate.id().equals("compiles") && gate.status() == GateResult.Status.FAILED);
    }

    static List<String> lines(Result before, Result after) {
        Map<String, Double> earlier =
                before.probes().stream().collect(Collectors.toMap(ProbeResult::id, ProbeResult::points));
        List<String> lines = new ArrayList<>();
        for (ProbeResult probe : after.probes()) {
            double gain = probe.points() - earlier.getOrDefault(probe.id(), 0.0);
            if (gain != 0) {
                lines.add((gain > 0 ? "Won " : "Lost ") + Points.text(Math.abs(gain)) + ": " + probe.id());
            }
        }
        lines.add(
                lines.isEmpty()
                        ? "No probe was won or lost."
                        : "The points went from " + earned(before) + " to " + earned(after) + ".");
        return lines;
    }

    private static String earned(Result result) {
        return Points.text(Objects.requireNonNull(result.earned()));
    }
}
