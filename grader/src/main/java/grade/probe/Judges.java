package grade.probe;

import grade.guest.image.DiskFile;
import grade.result.Note;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** The checks of one homework that are written in Java, which a rubric names under {@code judge}. */
public interface Judges {
    Set<String> names();

    /** Files to put on the disk before boot. A judge may give each run other contents of the same size. */
    List<DiskFile> files();

    /** Prepares to judge one submission. The reference is booted only if it is asked for. */
    Panel convene(Subject submission, Supplier<Subject> reference);

    /** The judges of one submission, called by one thread at a time. */
    interface Panel {
        /**
         * Judges the submission.
         *
         * @param faulted whether a probe or an item, earlier in the rubric, has lost points
         */
        Verdict judge(String name, Predicate<String> faulted);

        /** The same check of the reference's own work. */
        Verdict judgeReference(String name);

        List<Note> advice();

        List<Note> review();
    }
}
