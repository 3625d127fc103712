package grade.report;

import grade.report.html.ShownText;
import grade.report.student.CodePlaces;
import grade.report.student.FaultSection;
import grade.report.student.ReportedFault;
import grade.report.student.ScoreSummary;
import grade.result.GateResult;
import grade.result.ItemResult;
import grade.result.Note;
import grade.result.Points;
import grade.result.Result;
import grade.support.Internal;
import grade.translation.Translator;
import java.util.List;

/** A result for the terminal. The score comes last, where the eye is when a command ends. */
public final class TerminalSummary {
    private static final int WIDTH = 100;
    private static final int TEXT_LIMIT = 400;
    private static final int EVIDENCE_LINES = 8;
    private static final String BOLD = "1";
    private static final String DIM = "2";
    private static final String RED = "31";
    private static final String GREEN = "32";
    private static final String YELLOW = "33";

    private final StringBuilder out = new StringBuilder();
    private final Result result;
    private final boolean colour;
    private final Translator translator;

    private TerminalSummary(Result result, boolean colour, Translator translator) {
        this.translator = translator;
        this.result = result;
        this.colour = colour;
    }

    /** Whole lines, in which the only escape sequences are the colours, and only if asked for. */
    public static String of(Result result, boolean colour) {
        return of(result, colour, Translator.NONE);
    }

    @Internal
    public static String of(Result result, boolean colour, Translator translator) {
        return new TerminalSummary(result, colour, translator).text();
    }

    private String text() {
        ScoreSummary verdict = new ScoreSummary(result);
        print(paint(BOLD, ShownText.line(result.id())) + "  "
                + ShownText.line(said(result.origin().title())));
        if (verdict.kind() != ScoreSummary.Kind.NO_SCORE) {
            faults();
            notes("Repairs (no cost)", result.repairs());
            notes("For a teacher to review", result.review());
            gates();
            items();
        }
        print("");
        print(paint(BOLD, said(verdict.headline())));
        // Indented, as is all that may quote a submission, so that none of it can pass for the score.
        verdict.explanation().forEach(text -> said(text).lines().forEach(line -> wrap("  ", line)));
        if (!result.advice().isEmpty()) {
            print(said("  The report has " + ShownText.count(result.advice().size(), "piece") + " of advice."));
        }
        return out.toString();
    }

    private void faults() {
        List<ReportedFault> faults = ReportedFault.of(result);
        heading("Lost points", faults);
        for (ReportedFault fault : faults) {
            String blocks = fault.blocked().isEmpty()
                    ? ""
                    : " (blocks " + ShownText.count(fault.blocked().size(), "probe") + ")";
            print("  " + paint(RED, pad("-" + Points.text(fault.cost()), 6)) + " " + ShownText.line(fault.id())
                    + paint(DIM, said(blocks)));
            wrap(" ".repeat(9), ShownText.line(said(FaultSection.observed(result, fault)), TEXT_LIMIT));
            // Never wrapped, so that an editor can jump to it, but indented like all that quotes a submission.
            CodePlaces.of(fault.probe())
                    .forEach(place -> print(" ".repeat(9) + paint(BOLD, CodePlaces.position(place) + ":") + " in "
                            + ShownText.line(place.function()) + ": " + ShownText.line(said(place.why()))));
        }
    }

    private void notes(String title, List<Note> notes) {
        heading(title, notes);
        notes.forEach(note -> wrap("  - ", ShownText.line(said(note.text()), TEXT_LIMIT)));
    }

    private void gates() {
        heading("Gates", result.gates());
        for (GateResult gate : result.gates()) {
            String style = switch (gate.status()) {
                case PASSED, WAIVED -> GREEN;
                case FAILED -> RED;
                case REVIEW -> YELLOW;
                case NOT_CHECKED -> DIM;
            };
            print("  " + pad(ShownText.line(gate.id()), 14) + " " + paint(style, said(ShownText.words(gate.status()))));
            if (gate.status() == GateResult.Status.FAILED || gate.status() == GateResult.Status.REVIEW) {
                wrap("    ", ShownText.line(said(gate.reason()), TEXT_LIMIT));
                if (gate.evidence() != null) {
                    gate.evidence()
                            .lines()
                            .limit(EVIDENCE_LINES)
                            .forEach(line -> print("    | " + ShownText.line(line)));
                }
            }
        }
    }

    private void items() {
        heading("Items", result.items());
        for (ItemResult item : result.items()) {
            String style = item.points() >= item.max() ? GREEN : item.points() > 0 ? YELLOW : RED;
            String measured = ScoreSummary.measured(item);
            String decided = measured == null ? "" : " (a teacher's decision; measured " + measured + ")";
            print("  " + pad(ShownText.line(item.id()), 14) + " " + paint(style, pad(Points.text(item.points()), 5))
                    + " / " + Points.text(item.max()) + said(decided));
        }
    }

    private void heading(String title, List<?> entries) {
        if (!entries.isEmpty()) {
            print("");
            print(paint(BOLD, said(title)));
        }
    }

    private void wrap(String lead, String text) {
        String rest = text.strip();
        String indent = lead;
        int room = WIDTH - lead.length();
        while (!rest.isEmpty()) {
            int space = rest.length() <= room ? -1 : rest.lastIndexOf(' ', room);
            int end = space > 0 ? space : rest.length();
            print(indent + rest.substring(0, end));
            rest = rest.substring(end).stripLeading();
            indent = " ".repeat(lead.length());
        }
    }

    private String said(String english) {
        return ShownText.visible(translator.translate(english));
    }

    private void print(String line) {
        out.append(line).append('\n');
    }

    private String paint(String style, String text) {
        return colour && !text.isEmpty() ? "\033[" + style + "m" + text + "\033[0m" : text;
    }

    private static String pad(String text, int width) {
        return text + " ".repeat(Math.max(0, width - text.length()));
    }
}
