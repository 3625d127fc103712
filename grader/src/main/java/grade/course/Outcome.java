package grade.course;

import grade.result.ClassResults;

/**
 * How a class stands after a run.
 *
 * @param results as published, without the diffs and the probes' evidence
 * @param graderFailed how many students have a submission that the next batch must try again
 */
public record Outcome(ClassResults results, int graderFailed) {}
