package grade.course.standing;

import grade.course.matching.Person;
import grade.course.sheet.Ruling;
import grade.course.sheet.Ruling.Kind;
import grade.result.Points;
import grade.result.ProbeResult;
import grade.result.Symptom;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Says which decision, if any, sets the points of a probe. */
final class ProbeOverrides {
    private ProbeOverrides() {}

    /** The narrowest comes first: the student's own, then one on this way of failing, then one on any failure. */
    static List<Ruling> on(ProbeResult probe, Person person, List<Ruling> ofTheClass) {
        Optional<Ruling> own = person.ruling(Kind.PROBE, probe.id()).filter(ruling -> isWithin(probe, ruling));
        List<Ruling> shared = ofTheClass.stream()
                .filter(ruling -> ruling.kind() == Kind.FAULT && hasFault(probe, ruling) && isWithin(probe, ruling))
                .sorted(Comparator.comparing(ruling -> ruling.observed() == null))
                .toList();
        return Stream.concat(own.stream(), shared.stream()).toList();
    }

    private static boolean hasFault(ProbeResult probe, Ruling ruling) {
        String observed = ruling.observed();
        return probe.id().equals(ruling.subject())
                && probe.status() == ProbeResult.Status.FAILED
                && (observed == null || Symptom.of(observed).equals(Symptom.of(probe.observed())));
    }

    private static boolean isWithin(ProbeResult probe, Ruling ruling) {
        return Double.parseDouble(ruling.value()) <= Double.parseDouble(Points.text(probe.max()));
    }
}
