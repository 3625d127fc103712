package grade.report;

import grade.result.ClassResults;
import java.nio.file.Path;

/** The page and the gradebook of a class. */
public final class ClassPages {
    private ClassPages() {}

    public static void write(ClassResults results, Path out) {
        throw new UnsupportedOperationException("class pages");
    }
}
