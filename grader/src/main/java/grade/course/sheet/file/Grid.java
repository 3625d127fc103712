package grade.course.sheet.file;

import grade.support.Internal;
import java.util.List;

/**
 * The cells of one sheet, as text. A CSV file gives one grid for each delimiter that it could have.
 *
 * @param sheet the name of the sheet, or of the file in a zip; empty for a plain CSV file
 * @param lines without the empty ones
 * @param brokenAt the line on which a quotation mark is never closed, and reading stopped; 0 if there is none
 */
@Internal
public record Grid(String sheet, boolean hidden, boolean delimited, List<Line> lines, int brokenAt) {
    /** The cells of a row, or those that begin on one line of a text. */
    public record Line(int number, List<String> cells) {}
}
