package grade.report;

import grade.result.ClassResults;
import grade.result.Failure;
import grade.result.GateResult;
import grade.result.Note;
import grade.result.Result;
import grade.result.Standing;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Made-up classes. Everybody who reaches {@code exec.limit} fails it. */
final class SampleClass {
    private SampleClass() {}

    /** One of each kind of row. */
    static ClassResults small() {
        return new ClassResults(
                SampleResults.TITLE,
                List.of(
                        student("rn0102", "Žaklina Probić").late().build(),
                        student("rn0101", "Đorđe Primerčić")
                                .defence(Standing.Defence.PASSED)
                                .build(),
                        student("rn0103", "Ђурђа Огледић")
                                .defence(Standing.Defence.FAILED)
                                .build(),
                        student("rn0104", "Ćira Šablonović")
                                .failing("exec.limit", "exec.frames")
                                .gate("indentation", GateResult.Status.REVIEW, "A third of exec.c is ragged.", null)
                                .review("renamed_call", "share_mem was taken for share_data.")
                                .build(),
                        student("rn0105", "Uzor Uzorić")
                                .error(Failure.Cause.GRADER, "The build ran out of the host's time.")
                                .build(),
                        student("rn0107", "Delka Delić").only("fork.private").build(),
                        student("rn9999", null).build()),
                List.of(new ClassResults.Absent(
                        "rn0106", student("rn0106", "Niko Nikić").standing())),
                List.of(Note.of("not_a_submission", "notes.txt is not a zip.")));
    }

    static ClassResults of(int size) {
        Random random = new Random(size);
        List<String> ids = SampleProbes.ids();
        List<Result> results = new ArrayList<>();
        for (int i = 0; i < size; i++) {
            List<String> failing = new ArrayList<>(List.of("exec.limit"));
            ids.stream().filter(id -> random.nextInt(14) == 0).forEach(failing::add);
            SampleResults sample = student("rn" + (10_000 + i), "Student Broj " + i)
                    .failing(failing.stream().distinct().toArray(String[]::new));
            if (i % 7 == 3) {
                sample.review("renamed_call", "share_mem was taken for share_data.");
            }
            results.add((i % 31 == 5 ? sample.late() : sample).build());
        }
        return new ClassResults(SampleResults.TITLE, results, List.of(), List.of());
    }

    private static SampleResults student(String id, String name) {
        return SampleResults.of(id).student(name).failing("exec.limit");
    }
}
