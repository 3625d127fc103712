package grade.pipeline;

import grade.support.GraderException;

/** Joins the stages. */
public final class Pipeline {
    private Pipeline() {}

    public static Grader open(Settings settings, int parallelSubmissions) {
        throw new GraderException("the stages are not joined yet");
    }
}
