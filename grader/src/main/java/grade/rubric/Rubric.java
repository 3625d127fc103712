package grade.rubric;

import grade.support.Internal;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The whole policy.
 *
 * @param namesFoundBy the probe that tells whether a kernel serves only programs with the student's names
 * @param creditOnReference whether programs that work only on the reference kernel earn their points
 * @param defence null if there is none
 */
public record Rubric(
        String title,
        Gates gates,
        Limits limits,
        List<NewCall> calls,
        List<ProgramName> programs,
        @Nullable String namesFoundBy,
        @Nullable Boolean creditOnReference,
        List<Item> items,
        @Nullable Defence defence,
        @Nullable Adaptation adapt,
        @Nullable Xv6 xv6) {

    public Rubric(
            String title,
            Gates gates,
            Limits limits,
            List<NewCall> calls,
            List<ProgramName> programs,
            @Nullable String namesFoundBy,
            @Nullable Boolean creditOnReference,
            List<Item> items,
            Defence defence) {
        this(title, gates, limits, calls, programs, namesFoundBy, creditOnReference, items, defence, null, null);
    }

    /** What {@code adapt} says, or else what the older keys {@code names_found_by} and {@code neutral_names} say. */
    @Internal
    public Adaptation adaptation() {
        if (adapt != null) {
            return adapt;
        }
        String charged = probes().stream()
                .filter(probe -> Boolean.TRUE.equals(probe.neutralNames()))
                .map(Probe::id)
                .findFirst()
                .orElse(null);
        return new Adaptation(
                namesFoundBy == null ? List.of() : List.of(new Adaptation.Goal(namesFoundBy, charged)), List.of());
    }

    /** What {@code xv6} says, or else the usual. */
    @Internal
    public Xv6 system() {
        return xv6 != null ? xv6 : Xv6.USUAL;
    }

    @Internal
    public Rubric withLimits(Limits other) {
        return new Rubric(
                title, gates, other, calls, programs, namesFoundBy, creditOnReference, items, defence, adapt, xv6);
    }

    /** What students may see: no hidden probe, and none of the defence's questions. */
    @Internal
    public Rubric forStudents() {
        List<Item> shown = items.stream()
                .map(item -> new Item(
                        item.id(),
                        item.title(),
                        item.probes().stream().filter(Probe::inKit).toList()))
                .filter(item -> !item.probes().isEmpty())
                .toList();
        Defence unasked = defence == null ? null : new Defence(defence.failedScore(), List.of(), List.of());
        return new Rubric(
                title, gates, limits, calls, programs, namesFoundBy, creditOnReference, shown, unasked, adapt, xv6);
    }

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

    /** The probe with this id, or the probes of the item that has it. */
    public List<Probe> named(String id) {
        return items.stream()
                .flatMap(item -> item.probes().stream()
                        .filter(probe -> item.id().equals(id) || probe.id().equals(id)))
                .toList();
    }

    /** These probes and all that they require, in the rubric's order; every probe if none is named. */
    public List<Probe> withPrerequisites(List<String> ids) {
        List<Probe> all = probes();
        Set<String> wanted = new HashSet<>(ids);
        for (int i = all.size() - 1; i >= 0; i--) {
            if (wanted.contains(all.get(i).id())) {
                wanted.addAll(all.get(i).requires());
            }
        }
        return all.stream()
                .filter(probe -> ids.isEmpty() || wanted.contains(probe.id()))
                .toList();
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
     * @param foundBy the probe that recognises the call by its behaviour, when no name matches; null to go by names alone
     */
    public record NewCall(
            String name,
            List<Argument> arguments,
            List<String> aliases,
            @Nullable String foundBy) {}

    /** A program that students write. Letter case never matters. */
    public record ProgramName(String name, List<String> aliases) {}
}
