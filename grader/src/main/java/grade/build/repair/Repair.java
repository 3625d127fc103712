package grade.build.repair;

import grade.build.make.BuildSources;
import grade.build.make.MakeResult;
import java.util.List;

/** Undoes one difference between the student's machine and this one, when a build shows that it matters. */
interface Repair {
    /** One thing that was changed, with its line for the report. */
    record Change(RepairKind kind, String line) {}

    /** Changes the sources if the result calls for it. What was built before must stay good. */
    List<Change> apply(MakeResult result, BuildSources sources);
}
