package grade.course.standing;

import grade.course.sheet.Response;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Tells which file came with which response, from the files' times. Those name no zone, and copying may have changed
 * them, so they count only if one shift by whole hours puts every file just before a response of its own.
 */
final class UploadTimePairing {
    private static final int HOUR = 3600;
    private static final int MOST_HOURS_APART = 14;
    /** A file is uploaded while the form is being filled in. */
    private static final int LONGEST_WAIT = 15 * 60;

    private static final int CLOCK_SLACK = 10;

    private UploadTimePairing() {}

    /** The files in the order of the responses, which are given earliest first; empty if the times do not prove it. */
    static Optional<List<Candidate>> inOrder(List<Candidate> files, List<Response> responses) {
        if (files.size() != responses.size()
                || files.stream().anyMatch(file -> file.upload().modified() == null)) {
            return Optional.empty();
        }
        List<Candidate> ordered = files.stream()
                .sorted(Comparator.comparingLong(UploadTimePairing::time))
                .toList();
        boolean proven = IntStream.rangeClosed(-MOST_HOURS_APART, MOST_HOURS_APART)
                .anyMatch(hours ->
                        IntStream.range(0, ordered.size()).allMatch(i -> fits(ordered, responses, i, hours * HOUR)));
        return proven ? Optional.of(ordered) : Optional.empty();
    }

    private static boolean fits(List<Candidate> files, List<Response> responses, int i, int shift) {
        long uploaded = time(files.get(i)) + shift;
        long wait = responses.get(i).time() - uploaded;
        boolean afterTheOneBefore = i == 0
                || (uploaded >= responses.get(i - 1).time()
                        && time(files.get(i)) > time(files.get(i - 1)) + CLOCK_SLACK);
        return wait >= -CLOCK_SLACK && wait <= LONGEST_WAIT && afterTheOneBefore;
    }

    private static long time(Candidate file) {
        return Objects.requireNonNull(file.upload().modified());
    }
}
