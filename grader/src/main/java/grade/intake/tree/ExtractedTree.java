package grade.intake.tree;

import grade.support.Internal;
import java.nio.file.Path;

/**
 * A clean copy of one tree.
 *
 * @param root where it was in the submission
 * @param digest of its sources
 */
@Internal
public record ExtractedTree(String root, Path copy, String digest, PackingNotes notes) {}
