package grade.report.student;

import grade.report.html.ShownText;
import grade.result.ProbeResult;
import grade.result.Result;
import grade.support.Internal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One thing that went wrong, with every probe that it blocked, directly or through another.
 *
 * @param id the probe or gate at the root
 * @param probe null if the root is a gate, or anything else that is not among the result's probes
 */
@Internal
public record ReportedFault(String id, @Nullable ProbeResult probe, List<ProbeResult> blocked) {
    /** Every probe that did not pass is in exactly one fault. They come in the rubric's order. */
    public static List<ReportedFault> of(Result result) {
        Map<String, ProbeResult> unpassed = new LinkedHashMap<>();
        for (ProbeResult probe : result.probes()) {
            if (probe.status() != ProbeResult.Status.PASSED) {
                unpassed.put(probe.id(), probe);
            }
        }
        Map<String, List<ProbeResult>> blocked = new HashMap<>();
        List<ReportedFault> faults = new ArrayList<>();
        for (ProbeResult probe : unpassed.values()) {
            String root = root(probe, unpassed);
            boolean first = !blocked.containsKey(root);
            List<ProbeResult> group = blocked.computeIfAbsent(root, id -> new ArrayList<>());
            if (root.equals(probe.id())) {
                faults.add(new ReportedFault(root, probe, group));
            } else {
                group.add(probe);
                if (first && !unpassed.containsKey(root)) {
                    faults.add(new ReportedFault(root, null, group));
                }
            }
        }
        return faults;
    }

    /** The root, if it is a probe, and then the blocked. */
    List<ProbeResult> probes() {
        List<ProbeResult> all = new ArrayList<>(blocked);
        if (probe != null) {
            all.add(0, probe);
        }
        return all;
    }

    public double cost() {
        return lost(probes());
    }

    static double lost(List<ProbeResult> probes) {
        return probes.stream().mapToDouble(each -> each.max() - each.points()).sum();
    }

    /** The id of its place in the report. */
    public String anchor() {
        return anchorOf(id);
    }

    public static String anchorOf(String id) {
        return "fault-" + ShownText.line(id).replace(' ', '_');
    }

    private static String root(ProbeResult probe, Map<String, ProbeResult> unpassed) {
        Set<String> seen = new HashSet<>();
        ProbeResult current = probe;
        while (seen.add(current.id())) {
            String blocker = current.blockedBy();
            if (current.status() != ProbeResult.Status.BLOCKED || blocker == null) {
                return current.id();
            }
            current = unpassed.get(blocker);
            if (current == null) {
                return blocker;
            }
        }
        // Only a damaged result has a circle of blockers; each of them then stands alone.
        return probe.id();
    }
}
