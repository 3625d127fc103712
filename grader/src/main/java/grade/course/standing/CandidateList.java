package grade.course.standing;

import grade.course.matching.Person;
import grade.course.sheet.Ruling;
import grade.course.store.ClassFile;
import grade.course.store.ClassStore;
import grade.course.store.Measurement;
import grade.result.Note;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** One person's submissions. The same sources under the same name are one submission, however many results it has. */
record CandidateList(List<Candidate> all) {
    static CandidateList of(Person person, ClassFile known, ClassStore store) {
        Optional<String> picked = person.ruling(Ruling.Kind.PICK, "").map(Ruling::value);
        Comparator<Candidate> mostTrustedFirst = Comparator.comparing(
                        (Candidate it) -> !picked.map(it.upload()::isCalled).orElse(false))
                .thenComparing(Candidate::outdated)
                .thenComparing(it -> ClassFile.isImported(it.upload()))
                .thenComparing(it -> it.upload().content());
        Map<List<String>, Candidate> distinct = new LinkedHashMap<>();
        person.uploads.stream()
                .map(upload -> Candidate.of(upload, store.read(upload), known))
                .sorted(mostTrustedFirst)
                .forEach(it -> distinct.merge(
                        List.of(it.upload().name(), it.sources()),
                        it,
                        (kept, twin) -> isPicked(kept, picked) ? kept : reconcile(kept, twin)));
        List<Candidate> all = new ArrayList<>(distinct.values());
        all.sort(Comparator.comparing(it -> it.upload().label()));
        return new CandidateList(all);
    }

    private static boolean isPicked(Candidate candidate, Optional<String> picked) {
        return picked.filter(text -> candidate.upload().isCalled(text)
                        && !candidate.upload().name().equalsIgnoreCase(text))
                .isPresent();
    }

    private static Candidate reconcile(Candidate kept, Candidate twin) {
        boolean superseded = twin.outdated()
                || (twin.upload().input().equals(ClassFile.SINGLE) && !ClassFile.isImported(kept.upload()));
        if (superseded
                || !kept.hasScore()
                || Measurement.verdicts(kept.result()).equals(Measurement.verdicts(twin.result()))) {
            return kept;
        }
        return kept.with(new Note(
                "conflicting_results",
                "Two results of this submission disagree. The first is used; 'pick' in the decisions chooses either.",
                described(kept) + "\n" + described(twin)));
    }

    private static String described(Candidate candidate) {
        return candidate.upload().label() + " " + candidate.outcome() + " (grader "
                + candidate.result().origin().grader() + ", "
                + candidate.result().origin().emulator() + ", rubric "
                + "%.8s".formatted(candidate.result().origin().rubric()) + ")";
    }

    /** What a decision has to call it. */
    String nameOf(Candidate candidate) {
        String name = candidate.upload().name();
        return all.stream().filter(it -> it.upload().name().equals(name)).count() > 1
                ? candidate.upload().label()
                : name;
    }
}
