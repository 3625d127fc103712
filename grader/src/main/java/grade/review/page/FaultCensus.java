package grade.review.page;

import grade.course.ClassView;
import grade.course.ClassView.Member;
import grade.result.ProbeResult;
import grade.result.Result;
import grade.result.Symptom;
import grade.review.page.DecisionForm.Option;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Who failed each probe, and in which way. */
final class FaultCensus {
    private final Map<String, List<Case>> casesByProbe = new LinkedHashMap<>();
    private final Set<String> passedBySome = new HashSet<>();

    record Case(Member member, ProbeResult probe) {}

    FaultCensus(ClassView view) {
        for (Member member : view.members()) {
            Result result = member.result();
            for (ProbeResult probe : result == null ? List.<ProbeResult>of() : result.probes()) {
                if (probe.status() == ProbeResult.Status.FAILED) {
                    casesByProbe
                            .computeIfAbsent(probe.id(), id -> new ArrayList<>())
                            .add(new Case(member, probe));
                } else if (probe.status() == ProbeResult.Status.PASSED) {
                    passedBySome.add(probe.id());
                }
            }
        }
    }

    /** The failures of each probe, the commonest first. */
    List<List<Case>> byProbe() {
        return commonestFirst(casesByProbe);
    }

    static List<List<Case>> bySymptom(List<Case> cases) {
        return commonestFirst(cases.stream()
                .collect(Collectors.groupingBy(
                        each -> Symptom.of(each.probe().observed()), LinkedHashMap::new, Collectors.toList())));
    }

    /** One submission is no class. */
    boolean nobodyPasses(List<Case> cases) {
        return cases.size() > 1 && !passedBySome.contains(cases.get(0).probe().id());
    }

    /** The groups that one override can reach, starting from this failure. */
    List<Option> scopes(ProbeResult probe) {
        List<Case> cases = casesByProbe.getOrDefault(probe.id(), List.of());
        String symptom = Symptom.of(probe.observed());
        long alike = cases.stream()
                .filter(each -> Symptom.of(each.probe().observed()).equals(symptom))
                .count();
        return scopes(probe, alike);
    }

    /** The same, from a group of {@link #bySymptom}. */
    List<Option> scopes(List<Case> alike) {
        return scopes(alike.get(0).probe(), alike.size());
    }

    private List<Option> scopes(ProbeResult probe, long alike) {
        List<Case> cases = casesByProbe.getOrDefault(probe.id(), List.of());
        return List.of(
                new Option(
                        "Everyone who fails it in this way (" + alike + ")",
                        Map.of("fault", probe.id(), "observed", probe.observed())),
                new Option("Everyone who fails it (" + cases.size() + ")", Map.of("fault", probe.id())));
    }

    private static List<List<Case>> commonestFirst(Map<String, List<Case>> groups) {
        return groups.values().stream()
                .sorted(Comparator.comparingInt(group -> -group.size()))
                .toList();
    }
}
