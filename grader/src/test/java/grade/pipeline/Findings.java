package grade.pipeline;

import grade.probe.Examination;
import grade.result.Note;
import grade.result.ProbeResult;
import java.util.List;

/** Verdicts written by hand. */
final class Findings {
    private Findings() {}

    static ProbeResult probe(String id, ProbeResult.Status status) {
        return new ProbeResult(id, status, 0, 1, "asks", id + " was " + status, null, null, null, null, null);
    }

    static Examination of(List<Note> advice, ProbeResult... probes) {
        return new Examination(List.of(probes), advice, List.of());
    }
}
