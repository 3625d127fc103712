package grade.similarity;

import grade.course.sources.SourceFile;
import java.util.List;
import java.util.Set;

/** A submission's C files, and the runs and clues in them that were not given to the class. */
record OwnCode(ComparedWork work, List<ShapedFile> files, Set<Long> runs, Set<Clue> clues) {
    record ShapedFile(SourceFile source, CodeShape shape) {}
}
