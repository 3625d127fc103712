package grade.cli;

import grade.report.StudentPages;
import grade.result.Failure;
import grade.result.Origin;
import grade.result.Result;
import grade.result.ResultJson;
import grade.rubric.RubricFile;
import grade.support.Installation;
import grade.support.Scratch;
import java.util.List;

/** Work whose outcome nobody reads, done on another core so that Jackson and Jsoup are set up when they are needed. */
final class LibraryPreloader {
    private LibraryPreloader() {}

    /** For while the arguments are parsed. */
    static void ofReadingTheRubric() {
        start(() -> RubricFile.load(Installation.current().rubric(), Installation.current()));
    }

    /** For while the submission is built. */
    static void ofWritingAResult() {
        start(() -> {
            Origin origin = new Origin("", "", "", "", "", "", 0, List.of(), List.of());
            Result blank = Result.failed("", 0, origin, new Failure(Failure.Cause.GRADER, ""));
            try (Scratch scratch = Scratch.create()) {
                ResultJson.write(scratch.path().resolve("result.json"), blank);
                StudentPages.write(blank, scratch.path());
            }
        });
    }

    private static void start(Runnable work) {
        Thread thread = new Thread(work, "preloader");
        thread.setDaemon(true);
        // The real thing meets whatever goes wrong here, and reports it.
        thread.setUncaughtExceptionHandler((from, thrown) -> {});
        thread.start();
    }
}
