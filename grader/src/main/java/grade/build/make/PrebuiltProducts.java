package grade.build.make;

import grade.build.sandbox.Workspace;
import grade.support.Internal;

/** Puts products that are already made into a workspace. Only tests have one: a student's build is always clean. */
@Internal
public interface PrebuiltProducts {
    PrebuiltProducts NONE = (workspace, sources) -> {};

    /** Called once the sources are in. */
    void copyTo(Workspace workspace, BuildSources sources);
}
