package grade.result;

import java.util.List;

/**
 * One part of the homework.
 *
 * @param points the sum of the probes, unless a teacher decided otherwise
 */
public record ItemResult(String id, String title, double points, double max, List<ProbeResult> probes) {}
