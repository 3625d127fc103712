package grade.rubric;

import java.util.List;
import java.util.Optional;

/** The whole policy. */
public record Rubric(
        String title,
        Gates gates,
        Limits limits,
        List<NewCall> calls,
        List<ProgramName> programs,
        List<Item> items,
        Defence defence) {
    public double max() {
        return items.stream().mapToDouble(Item::max).sum();
    }

    /** Every probe, advice included, in the rubric's order. */
    public List<Probe> probes() {
        return items.stream().flatMap(item -> item.probes().stream()).toList();
    }

    public Optional<Probe> probe(String id) {
        return probes().stream().filter(probe -> probe.id().equals(id)).findFirst();
    }

    /** One part of the homework, worth the sum of its probes. */
    public record Item(String id, String title, List<Probe> probes) {
        public double max() {
            return probes.stream().mapToDouble(Probe::points).sum();
        }
    }

    /**
     * A system call that students add.
     *
     * @param foundBy the probe program that recognises the call by its behaviour, when no name matches
     */
    public record NewCall(String name, List<String> aliases, String foundBy) {}

    /** A program that students write. Letter case never matters. */
    public record ProgramName(String name, List<String> aliases) {}
}
