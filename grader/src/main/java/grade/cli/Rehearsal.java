package grade.cli;

import grade.report.StudentPages;
import grade.result.Failure;
import grade.result.Origin;
import grade.result.Result;
import grade.result.ResultJson;
import grade.support.Scratch;
import java.util.List;

/** Writes a result that nobody reads, so that Jackson and Jsoup are set up while the rest of the grade runs. */
final class Rehearsal {
    private Rehearsal() {}

    static void start() {
        Thread thread = new Thread(Rehearsal::run, "rehearsal");
        thread.setDaemon(true);
        // The real write meets whatever goes wrong here, and reports it.
        thread.setUncaughtExceptionHandler((from, thrown) -> {});
        thread.start();
    }

    private static void run() {
        Result blank = Result.failed(
                "", 0, new Origin("", "", "", "", "", "", 0, List.of()), new Failure(Failure.Cause.GRADER, ""));
        try (Scratch scratch = Scratch.create()) {
            ResultJson.write(scratch.path().resolve("result.json"), blank);
            StudentPages.write(blank, scratch.path());
        }
    }
}
