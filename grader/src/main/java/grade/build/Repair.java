package grade.build;

import java.util.List;

/** Undoes one difference between the student's machine and this one, when a build shows that it matters. */
interface Repair {
    String id();

    /** One or two sentences for the report. */
    String text();

    /** Changes the sources if the attempt calls for it, and gives a line for each change. */
    List<String> apply(Attempt attempt, Sources sources);

    /** Whether what was built before it can stay. */
    default boolean keepsProducts() {
        return true;
    }

    /** Whether the last attempt shows that it was a wrong guess, which the report then leaves out. */
    default boolean wasInVain(Attempt last) {
        return false;
    }
}
