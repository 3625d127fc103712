package grade.course;

import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;

/** A class graded by {@link NumberGrader}, for the tests of other packages. */
public final class NumberedClass {
    private NumberedClass() {}

    public static Path grade(Path submissions, Path out) {
        new Course(out, new SheetFiles(null, null, null), List.of(), new PrintWriter(Writer.nullWriter()))
                .grade(List.of(submissions.toString()), new NumberGrader(), 2, false);
        return out;
    }
}
