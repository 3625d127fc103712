package grade.score;

import grade.result.GateResult;
import grade.result.ItemResult;
import grade.result.ProbeResult;
import grade.rubric.Probe;
import grade.rubric.Rubric;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** The arithmetic of a grade. */
public final class Scores {
    private Scores() {}

    /** The probes grouped into the rubric's items. An item none of whose probes ran is left out. */
    public static List<ItemResult> items(Rubric rubric, List<ProbeResult> probes) {
        List<ItemResult> items = new ArrayList<>();
        for (Rubric.Item item : rubric.items()) {
            Set<String> ids = item.probes().stream().map(Probe::id).collect(Collectors.toSet());
            List<ProbeResult> own =
                    probes.stream().filter(probe -> ids.contains(probe.id())).toList();
            if (!own.isEmpty()) {
                double points = own.stream().mapToDouble(ProbeResult::points).sum();
                double max = own.stream().mapToDouble(ProbeResult::max).sum();
                items.add(new ItemResult(item.id(), item.title(), points, max, own));
            }
        }
        return List.copyOf(items);
    }

    public static double earned(List<ItemResult> items) {
        return items.stream().mapToDouble(ItemResult::points).sum();
    }

    /** The score before any defence. */
    public static double score(List<GateResult> gates, List<ItemResult> items) {
        if (gates.stream().anyMatch(gate -> gate.status() == GateResult.Status.FAILED)) {
            return 0;
        }
        double penalty = gates.stream()
                .mapToDouble(gate -> Objects.requireNonNullElse(gate.penaltyPercent(), 0.0))
                .sum();
        return penalty == 0 ? earned(items) : earned(items) * (100 - penalty) / 100;
    }
}
