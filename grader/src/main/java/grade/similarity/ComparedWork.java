package grade.similarity;

import grade.course.sources.SourceFile;
import grade.result.ProbeResult;
import grade.support.Internal;
import java.util.List;

/**
 * One submission in a comparison.
 *
 * @param name the student's; empty if it is not known
 * @param earlier the name of the earlier class that it is from; empty for this class
 * @param probes empty if it was not graded
 */
@Internal
public record ComparedWork(String id, String name, String earlier, List<SourceFile> files, List<ProbeResult> probes) {
    public String label() {
        return (id + " " + name).strip() + (earlier.isEmpty() ? "" : " (" + earlier + ")");
    }
}
