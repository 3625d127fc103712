package grade.probe;

import grade.result.ProbeResult;
import grade.rubric.Probe;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Decides which failures are faults of their own, and which are another's seen again. Failures with a topic in common are
 * one fault. A failed set-up is never a fault: it belongs to the probe that tests that step.
 */
final class FaultGrouping {
    /** Each fault's probe, with the topics of all its failures. */
    private final Map<Probe, Set<String>> faults = new LinkedHashMap<>();

    private final Map<Probe, String> causes = new HashMap<>();

    /** Of two failures with one cause, the earlier in {@code failures} is the fault. */
    FaultGrouping(Map<Probe, Verdict> failures) {
        failures.forEach((probe, verdict) -> {
            if (verdict.blame() == Verdict.Blame.OWN && !probe.advisory()) {
                Probe fault = faultAbout(verdict).orElse(probe);
                faults.computeIfAbsent(fault, first -> new HashSet<>()).addAll(verdict.topics());
                if (!fault.equals(probe)) {
                    causes.put(probe, fault.id());
                }
            }
        });
        failures.forEach((probe, verdict) -> {
            if (verdict.blame() != Verdict.Blame.OWN || probe.advisory()) {
                causeOf(probe, verdict).ifPresent(cause -> causes.put(probe, cause));
            }
        });
    }

    private Optional<String> causeOf(Probe probe, Verdict verdict) {
        Optional<String> known = faultAbout(verdict).map(Probe::id);
        if (known.isPresent() || probe.advisory()) {
            return known;
        }
        if (verdict.blame() == Verdict.Blame.SET_UP) {
            return Optional.of(ProbeResult.SET_UP);
        }
        List<Probe> inKernel =
                faults.keySet().stream().filter(fault -> fault.judge() == null).toList();
        if (inKernel.size() == 1) {
            return Optional.of(inKernel.get(0).id());
        }
        faults.put(probe, new HashSet<>(verdict.topics()));
        return Optional.empty();
    }

    private Optional<Probe> faultAbout(Verdict verdict) {
        // "?x" looks for a fault about x, and is itself never looked for.
        return verdict.topics().stream()
                .map(topic -> topic.replaceFirst("^\\?", ""))
                .flatMap(topic -> faults.entrySet().stream()
                        .filter(fault -> fault.getValue().contains(topic)))
                .map(Map.Entry::getKey)
                .findFirst();
    }

    /** What a failure is put down to, unless it is a fault of its own. */
    Optional<String> blockerOf(Probe probe) {
        return Optional.ofNullable(causes.get(probe));
    }
}
