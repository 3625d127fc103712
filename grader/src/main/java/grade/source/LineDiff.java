package grade.source;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.BitSet;
import org.eclipse.jgit.diff.DiffFormatter;
import org.eclipse.jgit.diff.Edit;
import org.eclipse.jgit.diff.EditList;
import org.eclipse.jgit.diff.HistogramDiff;
import org.eclipse.jgit.diff.RawText;
import org.eclipse.jgit.diff.RawTextComparator;

/** The lines that differ between two texts. White space at the end of a line does not count. */
final class LineDiff {
    private final RawText before;
    private final RawText after;
    private final EditList edits;

    LineDiff(String before, String after) {
        this.before = new RawText(before.getBytes(StandardCharsets.UTF_8));
        this.after = new RawText(after.getBytes(StandardCharsets.UTF_8));
        HistogramDiff algorithm = new HistogramDiff();
        // The fallback takes quadratic time on a file of repeated lines.
        algorithm.setFallbackAlgorithm(null);
        edits = algorithm.diff(RawTextComparator.WS_IGNORE_TRAILING, this.before, this.after);
    }

    /** The new text's added and changed lines, counted from 0. */
    BitSet addedLines() {
        BitSet added = new BitSet();
        edits.forEach(edit -> added.set(edit.getBeginB(), edit.getEndB()));
        return added;
    }

    int removedCount() {
        return edits.stream().mapToInt(Edit::getLengthA).sum();
    }

    String hunks() {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (DiffFormatter formatter = new DiffFormatter(out)) {
            formatter.format(edits, before, after);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toString(StandardCharsets.UTF_8);
    }
}
