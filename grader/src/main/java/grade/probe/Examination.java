package grade.probe;

import grade.result.Note;
import grade.result.ProbeResult;
import java.util.List;

/**
 * What the probes found.
 *
 * @param probes the scored probes that were asked for, in the rubric's order
 * @param advice among other things, one note for each advisory probe that failed, under that probe's id
 */
public record Examination(List<ProbeResult> probes, List<Note> advice, List<Note> review) {}
