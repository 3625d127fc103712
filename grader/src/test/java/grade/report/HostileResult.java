package grade.report;

import grade.result.Backtrace;
import grade.result.CodePlace;
import grade.result.CpuStep;
import grade.result.Evidence;
import grade.result.FileChange;
import grade.result.GateResult;
import grade.result.ItemResult;
import grade.result.Mapping;
import grade.result.Note;
import grade.result.Origin;
import grade.result.ProbeResult;
import grade.result.Question;
import grade.result.Result;
import grade.result.Standing;
import java.util.List;

/** A result with one text in every field that can hold any. */
final class HostileResult {
    /** A formula, markup, terminal escapes, a direction override and what XML cannot hold. */
    static final String TEXT = "=1+1 \"'></pre></svg></title><script>document.title='ran'</script>"
            + "<img src=x onerror=\"document.title='ran'\">]]>&amp;\033[2J\033]0;x\007\0\r\u009b\u202egpj\uffff\ud800";

    private HostileResult() {}

    static Result with(String text) {
        List<Note> notes = List.of(new Note(text, text, text));
        Evidence evidence = new Evidence(
                text,
                List.of(text),
                List.of(new Backtrace(text, List.of(new Backtrace.Frame(text, text, text)))),
                new Mapping(text, 1, text, text, List.of(new Mapping.Page(text, text, text, text + "!", true))),
                List.of(new CpuStep(0, text, new Backtrace.Frame(text, text, text))),
                List.of(new CodePlace(text, 2, text, text, 1, List.of(text, text))));
        List<ProbeResult> probes = List.of(
                new ProbeResult(text, ProbeResult.Status.FAILED, 0, 1, text, text, text, text, null, text, evidence),
                new ProbeResult("b" + text, ProbeResult.Status.BLOCKED, 0, 1, text, text, null, null, text, null, null),
                new ProbeResult("p" + text, ProbeResult.Status.PASSED, 1, 1, text, text, null, null, null, null, null));
        List<Standing.Decision> decisions = List.of(new Standing.Decision(text, text, text, text));
        return new Result(
                Result.FORMAT,
                "rn0666",
                Result.Status.GRADED,
                null,
                1.0,
                0.0,
                3,
                new Origin(text, text, text, text, text, text, 1, List.of(text), List.of()),
                List.of(new GateResult(text, GateResult.Status.FAILED, text, text)),
                List.of(new ItemResult(text, text, 1, 3, probes)),
                notes,
                notes,
                notes,
                List.of(new FileChange(text, 1, 1, text)),
                List.of(new Question(Question.Kind.QUESTION, text, text, text)),
                new Standing(text, text, text, true, text, text, Standing.Defence.NOT_HELD, notes, decisions));
    }

    /** Whether a character could act on a terminal, reorder text or break XML. */
    static boolean acts(int code) {
        int type = Character.getType(code);
        return (type == Character.CONTROL && code != '\n' && code != '\t')
                || type == Character.FORMAT
                || type == Character.SURROGATE
                || code == 0xffff;
    }
}
