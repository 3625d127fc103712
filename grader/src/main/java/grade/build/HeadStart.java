package grade.build;

/** Puts products that are already made into a workspace. Only tests have one: a student's build is always clean. */
interface HeadStart {
    HeadStart NONE = (workspace, sources) -> {};

    /** Called once the sources are in. */
    void give(Workspace workspace, Sources sources);
}
