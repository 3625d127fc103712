package grade.result;

import grade.support.Internal;
import java.util.List;

/**
 * A line of the submission that had a part in a failure.
 *
 * @param path from the root of the submission's tree
 * @param line counted from 1
 * @param why what happened there, as a phrase: "returned -3 here"
 * @param source the lines around it, since reports are drawn from results alone
 * @param sourceFrom the number of the first of those
 */
@Internal
public record CodePlace(String path, int line, String function, String why, int sourceFrom, List<String> source) {
    /** The line itself; empty if the result does not hold it. */
    public String text() {
        int index = line - sourceFrom;
        return index >= 0 && index < source.size() ? source.get(index) : "";
    }
}
