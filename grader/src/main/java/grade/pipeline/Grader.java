package grade.pipeline;

import grade.result.Result;
import grade.rubric.Rubric;
import java.util.function.Consumer;

/** Takes one submission through every stage. Safe to share between threads. */
public interface Grader extends AutoCloseable {
    Rubric rubric();

    /** Changes whenever the same submission could get another result: the rubric, the probes, the grader, an option. */
    String fingerprint();

    /**
     * Checks the toolchain and the sandbox, and that the reference passes every probe. Throws
     * {@link grade.support.GraderException} with what is wrong.
     */
    void checkHealth();

    /**
     * The measured result, with the gates {@code form} and {@code deadline} not checked. A bad submission or a failure of
     * ours gives a result whose status is {@code error}, not an exception. Only a mistake in the rubric or the
     * starter, which would spoil every submission, throws {@link grade.support.InputException}.
     *
     * @param source the path of a zip or folder, or a git URL
     * @param name what the file was called when it was handed in
     * @param progress told each stage and probe as it starts
     */
    Result grade(String source, String name, Consumer<String> progress);

    @Override
    void close();
}
