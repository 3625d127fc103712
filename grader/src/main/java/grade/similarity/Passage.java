package grade.similarity;

import grade.course.sources.SourceFile;
import grade.support.Internal;
import java.util.BitSet;

/**
 * A stretch of code that two submissions share.
 *
 * @param runs how many runs of tokens match in it
 */
@Internal
public record Passage(Excerpt first, Excerpt second, int runs) {
    /** The lines of a file that match, counted from 0. */
    @Internal
    public record Excerpt(SourceFile file, BitSet lines) {}
}
