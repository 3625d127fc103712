package grade.cli.terminal;

import grade.result.Backtrace;
import grade.result.Evidence;
import grade.result.Mapping;
import grade.result.Note;
import grade.result.ProbeResult;
import grade.result.Result;
import grade.support.Internal;
import grade.support.TerminalText;
import grade.translation.Translator;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Everything that was seen by the probes of an {@code --only} run, as text. */
@Internal
public final class ObservationsText {
    private final StringBuilder text = new StringBuilder();

    private final Translator translator;

    private ObservationsText(Translator translator) {
        this.translator = translator;
    }

    public static String of(Result result, Translator translator) {
        ObservationsText page = new ObservationsText(translator);
        if (result.status() == Result.Status.GRADED) {
            result.origin().only().forEach(id -> page.add(id, result));
        }
        return TerminalText.printable(page.text.toString());
    }

    private void add(String id, Result result) {
        result.probes().stream()
                .filter(probe -> probe.id().equals(id))
                .findFirst()
                .ifPresentOrElse(probe -> addProbe(probe, result), () -> addAdvice(id, result));
        text.append('\n');
    }

    private void addProbe(ProbeResult probe, Result result) {
        text.append(
                probe.id() + ": " + translator.translate(probe.status().name().toLowerCase(Locale.ROOT)) + "\n");
        prose("Asked", probe.asks());
        prose("Observed", probe.observed());
        prose("The reference", probe.reference());
        prose("Hint", probe.hint());
        field("Blocked by", probe.blockedBy());
        Evidence evidence = probe.evidence();
        if (evidence != null) {
            evidence.backtraces().forEach(this::addBacktrace);
            if (evidence.mapping() != null) {
                addMapping(evidence.mapping());
            }
            field(
                    "The two CPUs' steps",
                    evidence.interleaving().stream()
                            .map(step -> "CPU " + step.cpu() + " " + step.action() + "  (" + step.where() + ")")
                            .collect(Collectors.joining("\n")));
            field("System calls", String.join("\n", evidence.calls()));
            field("Console", evidence.console());
        }
        result.probes().stream()
                .filter(other -> other.id().equals(probe.blockedBy()))
                .forEach(blocker -> addProbe(blocker, result));
    }

    private void addAdvice(String id, Result result) {
        Note note = result.advice().stream()
                .filter(advice -> advice.id().equals(id))
                .findFirst()
                .orElse(Note.of(id, "Nothing to report: it passed, unless a prerequisite failed."));
        text.append(id + ": " + translator.translate("advice, worth no points") + "\n");
        prose("Observed", note.text());
        field("Details", note.details());
    }

    private void addBacktrace(Backtrace trace) {
        field(
                trace.title(),
                trace.frames().stream()
                        .map(frame -> String.join(
                                "  ",
                                frame.address(),
                                frame.function(),
                                Objects.requireNonNullElse(frame.location(), "")))
                        .collect(Collectors.joining("\n")));
    }

    private void addMapping(Mapping mapping) {
        field(
                "Pages of " + mapping.object() + ", " + mapping.size() + " bytes at " + mapping.parentAddress()
                        + " in the parent and " + Objects.requireNonNullElse(mapping.childAddress(), "no address")
                        + " in the child",
                mapping.pages().stream()
                        .map(page -> "parent " + page.parentPage() + " -> " + page.parentFrame() + "   child "
                                + page.childPage() + " -> "
                                + Objects.requireNonNullElse(page.childFrame(), "not mapped")
                                + (page.childFrame() == null || page.childWritable() ? "" : ", not user-writable"))
                        .collect(Collectors.joining("\n")));
    }

    private void prose(String title, @Nullable String sentences) {
        field(title, sentences == null ? null : translator.translate(sentences));
    }

    private void field(String title, @Nullable String value) {
        if (value != null && !value.isBlank()) {
            text.append("  " + translator.translate(title) + ":\n")
                    .append(value.stripTrailing().indent(4));
        }
    }
}
