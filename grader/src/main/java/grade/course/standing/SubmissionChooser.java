package grade.course.standing;

import grade.course.sheet.Response;
import grade.course.sheet.Ruling;
import grade.course.store.CoursePolicy;
import grade.result.Note;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds the last submission on time. A response names no file, so that takes evidence, or else a teacher. */
final class SubmissionChooser {
    private static final String SEVERAL = "several_submissions";
    private static final Comparator<Candidate> BY_SCORE = Comparator.comparing(Candidate::hasScore)
            .thenComparingDouble(it -> Objects.requireNonNullElse(it.result().score(), 0.0))
            .thenComparingDouble(it -> Objects.requireNonNullElse(it.result().earned(), 0.0));

    private final CandidateList candidates;
    private final List<Candidate> files;
    private final List<Response> responses;
    private final List<Response> onTime;
    private final CoursePolicy policy;

    SubmissionChooser(
            CandidateList candidates, List<Response> responses, Predicate<Response> isOnTime, CoursePolicy policy) {
        this.candidates = candidates;
        this.files = candidates.all();
        this.responses = responses.stream()
                .sorted(Comparator.comparingLong(Response::time))
                .toList();
        this.onTime = this.responses.stream().filter(isOnTime).toList();
        this.policy = policy;
    }

    /** The one file that a decision names; empty if it names none of this person's, or several. */
    Optional<Candidate> picked(Ruling pick) {
        List<Candidate> named =
                files.stream().filter(it -> it.upload().isCalled(pick.value())).toList();
        return named.size() == 1 ? Optional.of(named.get(0)) : Optional.empty();
    }

    /** Unless the times show otherwise, a teacher who picks a file vouches that it came with the last response on time. */
    CountedSubmission choose(Candidate picked) {
        Response response = UploadTimePairing.inOrder(files, responses)
                .map(ordered -> responses.get(ordered.indexOf(picked)))
                .orElse(lastThatCounts());
        return choice(picked, response, false, other -> "a teacher picked another file", List.of());
    }

    CountedSubmission choose() {
        Optional<List<Candidate>> ordered =
                files.size() > 1 ? UploadTimePairing.inOrder(files, responses) : Optional.empty();
        if (ordered.isPresent()) {
            return byTime(ordered.get());
        }
        Candidate best = Collections.max(files, BY_SCORE);
        boolean someLate = onTime.size() < responses.size();
        boolean alike = files.stream()
                .allMatch(it -> it.sources().equals(best.sources()) && (!someLate || it.misnamed() == best.misnamed()));
        if (alike) {
            // With a file missing, or a response, the one that is here may be the late one, or the missing one on time.
            boolean inDoubt =
                    someLate && (onTime.isEmpty() ? responses.size() < files.size() : responses.size() > files.size());
            return choice(best, lastThatCounts(), inDoubt, other -> "it holds the same sources", missingFiles());
        }
        Note undecided = new Note(
                SEVERAL,
                "There are " + files.size() + " different files and " + responses.size() + " responses, and nothing"
                        + " shows which file is the last on time. The best one counts until 'pick' in the decisions"
                        + " names one.",
                evidence());
        boolean inDoubt = someLate && (!onTime.isEmpty() || responses.size() < files.size());
        return choice(best, lastThatCounts(), inDoubt, other -> "which came last is not known", List.of(undecided));
    }

    private CountedSubmission byTime(List<Candidate> ordered) {
        int place = (onTime.isEmpty() ? responses : onTime).size() - 1;
        Candidate counts = ordered.get(place);
        List<Note> review = counts.hasScore() || files.stream().noneMatch(Candidate::hasScore)
                ? List.of()
                : List.of(new Note(SEVERAL, "The file that counts has no score, but another has one.", evidence()));
        Function<Candidate, String> why = other -> "it came at "
                + policy.time(responses.get(ordered.indexOf(other)).time())
                + (ordered.indexOf(other) < place ? ", before the one that counts" : ", after the deadline");
        return choice(counts, responses.get(place), false, why, review);
    }

    private List<Note> missingFiles() {
        return responses.size() <= files.size()
                ? List.of()
                : List.of(new Note(
                        SEVERAL, "There are more responses than files, so the last file may be missing.", evidence()));
    }

    private @Nullable Response lastThatCounts() {
        List<Response> counting = onTime.isEmpty() ? responses : onTime;
        return counting.isEmpty() ? null : counting.get(counting.size() - 1);
    }

    private String evidence() {
        return files.stream()
                        .map(it -> candidates.nameOf(it) + " " + it.outcome())
                        .collect(Collectors.joining("\n"))
                + responses.stream()
                        .map(it -> "\nA response at " + policy.time(it.time()) + (onTime.contains(it) ? "" : ", late"))
                        .collect(Collectors.joining());
    }

    private CountedSubmission choice(
            Candidate counts,
            @Nullable Response response,
            boolean inDoubt,
            Function<Candidate, String> why,
            List<Note> review) {
        List<Note> others = files.stream()
                .filter(other -> !other.upload().equals(counts.upload()))
                .map(other -> Note.of(
                        "other_submission",
                        candidates.nameOf(other) + " does not count: " + why.apply(other) + ". It " + other.outcome()
                                + "."))
                .toList();
        return new CountedSubmission(counts, response, inDoubt, others, review);
    }
}
