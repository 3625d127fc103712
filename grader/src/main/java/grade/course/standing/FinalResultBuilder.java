package grade.course.standing;

import grade.course.download.Upload;
import grade.course.matching.MatchedClassList;
import grade.course.matching.Person;
import grade.course.sheet.Response;
import grade.course.sheet.Ruling;
import grade.course.sheet.Ruling.Kind;
import grade.course.sheet.Student;
import grade.course.store.ClassFile;
import grade.course.store.ClassStore;
import grade.course.store.CoursePolicy;
import grade.result.ItemResult;
import grade.result.Note;
import grade.result.ProbeResult;
import grade.result.Result;
import grade.result.Standing;
import grade.support.Internal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works out one person's final result from the stored measurements. */
@Internal
public final class FinalResultBuilder {
    private final Person person;
    private final ClassFile known;
    private final CoursePolicy policy;
    private final Deadline deadline;
    private final List<Note> forTeacher = new ArrayList<>();
    private final List<Ruling> faults = new ArrayList<>();

    /**
     * A final result.
     *
     * @param graderFailed on any of the person's files, whether it counts or not
     * @param review for the class page
     * @param faults the decisions for everyone with a fault that this person has
     */
    public record Assessed(Result result, Upload counts, boolean graderFailed, List<Note> review, List<Ruling> faults) {
        public Assessed abridged() {
            return new Assessed(AbridgedResults.forClassPage(result), counts, graderFailed, review, faults);
        }
    }

    public FinalResultBuilder(Person person, ClassFile known) {
        this.person = person;
        this.known = known;
        this.policy = known.policy();
        this.deadline = Deadline.of(person, policy);
    }

    public Standing ofAbsent() {
        return standing(null, Standing.Defence.NOT_HELD, List.of(), List.of());
    }

    public Assessed assess(ClassStore store) {
        CandidateList candidates = CandidateList.of(person, known, store);
        boolean anyTimeWillDo = person.ruling(Kind.GATE, CourseGates.DEADLINE)
                .filter(ruling -> ruling.value().equals(Ruling.WAIVED))
                .isPresent();
        // A late file counts, with its penalty, only for someone who handed in nothing on time.
        boolean onlyLate = person.responses.stream().noneMatch(deadline::isMetBy);
        SubmissionChooser chooser = new SubmissionChooser(
                candidates,
                person.responses,
                response ->
                        anyTimeWillDo || (onlyLate ? deadline.accepts(response, policy) : deadline.isMetBy(response)),
                policy);
        Optional<Ruling> pick = person.ruling(Kind.PICK, "");
        Optional<Candidate> picked = pick.flatMap(chooser::picked);
        CountedSubmission choice = picked.map(chooser::choose).orElseGet(chooser::choose);

        DecidedResult verdict = measured(choice);
        if (picked.isPresent()) {
            verdict.record(
                    "file", candidates.nameOf(chooser.choose().counts()), candidates.nameOf(picked.get()), pick.get());
        } else {
            pick.ifPresent(ruling -> unused(ruling, "it must name one of " + names(candidates)));
        }
        decide(verdict, choice.counts().result());
        Result result = verdict.result(
                person.id, decisions -> standing(choice.response(), verdict.defence(), choice.others(), decisions));
        return new Assessed(
                result,
                choice.counts().upload(),
                candidates.all().stream().anyMatch(Candidate::graderFailed),
                forTeacher,
                faults);
    }

    private DecidedResult measured(CountedSubmission choice) {
        DecidedResult verdict = new DecidedResult(choice.counts().result(), policy);
        CourseGates gates = new CourseGates(known, person, choice);
        Stream.of(gates.form(), gates.deadline(deadline))
                .filter(gate -> policy.gates().has(gate.id()))
                .forEach(verdict::judge);
        verdict.review(person.review);
        verdict.review(choice.review());
        verdict.review(choice.counts().review());
        return verdict;
    }

    private void decide(DecidedResult verdict, Result measured) {
        person.rulings.forEach(ruling -> noteConflict(ruling, verdict));
        rulings(Kind.EXTEND).forEach(ruling -> extend(ruling, verdict));
        rulings(Kind.GATE).forEach(verdict::decideGate);
        overrideProbes(verdict, measured);
        for (Ruling ruling : rulings(Kind.OVERRIDE)) {
            if (!verdict.override(ruling)) {
                unused(ruling, "the result has no item " + ruling.subject());
            }
        }
        for (Ruling ruling : rulings(Kind.DEFENCE)) {
            if (measured.origin().hasDefence()) {
                verdict.defend(ruling);
            } else {
                unused(ruling, "the homework has no defence");
            }
        }
        for (Ruling ruling : rulings(Kind.SETTLE)) {
            if (!verdict.settle(ruling)) {
                unused(ruling, person.id + " has no review '" + ruling.subject() + "'; open: " + verdict.underReview());
            }
        }
    }

    /** Points that were set for a whole item leave nothing for a decision on one of its probes to change. */
    private void overrideProbes(DecidedResult verdict, Result measured) {
        List<Ruling> ofTheClass = known.sheets().decisions().rows().stream()
                .filter(Ruling::concernsTheClass)
                .toList();
        List<Ruling> unmatched = new ArrayList<>(rulings(Kind.PROBE));
        for (ItemResult item : measured.items()) {
            boolean setWhole = person.ruling(Kind.OVERRIDE, item.id()).isPresent();
            for (ProbeResult probe : item.probes()) {
                List<Ruling> fitting = ProbeOverrides.on(probe, person, ofTheClass);
                fitting.stream().filter(Ruling::concernsTheClass).forEach(faults::add);
                if (fitting.isEmpty()) {
                    continue;
                }
                boolean own = unmatched.remove(fitting.get(0));
                if (!setWhole) {
                    verdict.override(probe, fitting.get(0));
                } else if (own) {
                    unused(fitting.get(0), "the points of the whole item " + item.id() + " are set");
                }
            }
        }
        unmatched.forEach(ruling -> unused(
                ruling,
                person.id + " has no probe " + ruling.subject() + " that is worth " + ruling.value() + " or more"));
    }

    /** Of several on one question, only the first. */
    private List<Ruling> rulings(Kind kind) {
        return person.rulings.stream()
                .filter(ruling -> ruling.kind() == kind)
                .map(ruling -> person.ruling(kind, ruling.subject()).orElseThrow())
                .distinct()
                .toList();
    }

    private void noteConflict(Ruling ruling, DecidedResult verdict) {
        Ruling first = person.ruling(ruling.kind(), ruling.subject()).orElseThrow();
        if (!first.value().equals(ruling.value())) {
            verdict.review(List.of(new Note(
                    "conflicting_decisions",
                    "Two decisions disagree, and the first was applied.",
                    described(first) + "\n" + described(ruling))));
        }
    }

    private String described(Ruling ruling) {
        String value = ruling.kind() == Kind.EXTEND ? policy.time(Long.parseLong(ruling.value())) : ruling.value();
        return ruling.where() + ": " + (ruling.subject() + " " + value).strip();
    }

    private void extend(Ruling ruling, DecidedResult verdict) {
        String official = deadline.official() == null ? "none" : policy.time(deadline.official());
        if (deadline.extensionCounts()) {
            verdict.record(CourseGates.DEADLINE, official, policy.time(Long.parseLong(ruling.value())), ruling);
        } else {
            unused(ruling, "the deadline of " + person.id + " is already " + official);
        }
    }

    private void unused(Ruling ruling, String cause) {
        forTeacher.add(MatchedClassList.unused(ruling, cause));
    }

    private static List<String> names(CandidateList candidates) {
        return candidates.all().stream().map(candidates::nameOf).toList();
    }

    private Standing standing(
            @Nullable Response response,
            Standing.Defence defence,
            List<Note> others,
            List<Standing.Decision> decisions) {
        Student student = person.student;
        Long due = deadline.lastSecond();
        return new Standing(
                student == null ? null : student.name(),
                student == null ? null : student.group(),
                student == null ? null : student.email(),
                student != null && student.repeating(),
                response == null ? null : policy.time(response.time()),
                due == null ? null : policy.time(due),
                defence,
                others,
                decisions,
                rulings(Kind.COMMENT).stream().map(Ruling::subject).toList());
    }
}
