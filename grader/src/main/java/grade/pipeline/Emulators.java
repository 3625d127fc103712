package grade.pipeline;

import grade.guest.machine.Emulator;
import grade.guest.machine.EmulatorException;
import grade.probe.Examination;
import grade.result.Note;
import grade.result.ProbeResult;
import grade.support.GraderException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which emulator's verdicts count.
 *
 * @param fallback takes over when the chosen one cannot run a guest
 * @param witness runs the probes too; the chosen one's verdicts stand, and each disagreement goes to review
 */
record Emulators(
        Emulator chosen,
        @Nullable Emulator fallback,
        @Nullable Emulator witness) {
    /** The verdicts, and the emulator that they come from. */
    record Outcome(String emulator, Examination found) {}

    Outcome examine(BiFunction<Emulator, Stage, Examination> probes, List<String> advisory) {
        Examination found;
        try {
            found = probes.apply(chosen, Stage.PROBE);
        } catch (EmulatorException e) {
            return fallBack(probes, e);
        }
        return new Outcome(
                chosen.name(), witness == null ? found : reviewed(found, compare(found, witness, probes, advisory)));
    }

    private Outcome fallBack(BiFunction<Emulator, Stage, Examination> probes, EmulatorException first) {
        if (fallback == null) {
            String remedy = chosen.deterministic() ? ". Install QEMU (qemu-system-x86) and grade it again" : "";
            throw new GraderException(cannotRun(chosen, first) + remedy, first);
        }
        try {
            Note note = new Note(
                    "emulator",
                    "Graded on " + fallback.name() + ", because the " + chosen.name()
                            + " emulator could not run this system. Its clock follows the host's, so another run may"
                            + " differ.",
                    first.getMessage());
            return new Outcome(fallback.name(), reviewed(probes.apply(fallback, Stage.SECOND_PROBE), List.of(note)));
        } catch (EmulatorException second) {
            throw new GraderException(cannotRun(chosen, first) + "; and " + cannotRun(fallback, second), second);
        }
    }

    private List<Note> compare(
            Examination first, Emulator other, BiFunction<Emulator, Stage, Examination> probes, List<String> advisory) {
        Examination second;
        try {
            second = probes.apply(other, Stage.SECOND_PROBE);
        } catch (EmulatorException | GraderException e) {
            return List.of(new Note("cross_check", "The cross-check on " + other.name() + " failed.", e.getMessage()));
        }
        List<Note> notes = new ArrayList<>();
        for (String id : Stream.concat(first.probes().stream().map(ProbeResult::id), advisory.stream())
                .toList()) {
            Verdict ours = Verdict.of(first, id);
            Verdict theirs = Verdict.of(second, id);
            if (!ours.word().equals(theirs.word())) {
                notes.add(new Note(
                        id,
                        "The emulators disagree on " + id + ": " + ours.word() + " on " + chosen.name() + ", "
                                + theirs.word() + " on " + other.name() + ". The first counts. Look for a race or"
                                + " undefined behaviour in the submission.",
                        Stream.of(ours.shown(chosen), theirs.shown(other)).collect(Collectors.joining("\n"))));
            }
        }
        return notes;
    }

    private record Verdict(String word, String observed) {
        static Verdict of(Examination found, String id) {
            Stream<Verdict> scored = found.probes().stream()
                    .filter(probe -> probe.id().equals(id))
                    .map(probe -> new Verdict(probe.status().name().toLowerCase(Locale.ROOT), probe.observed()));
            Stream<Verdict> advised = found.advice().stream()
                    .filter(note -> note.id().equals(id))
                    .map(note -> new Verdict("failed", note.text()));
            return Stream.concat(scored, advised).findFirst().orElse(new Verdict("no finding", "Nothing to report."));
        }

        String shown(Emulator emulator) {
            return emulator.name() + ": " + observed;
        }
    }

    private static Examination reviewed(Examination found, List<Note> notes) {
        return new Examination(
                found.probes(),
                found.advice(),
                Stream.concat(notes.stream(), found.review().stream()).toList());
    }

    private static String cannotRun(Emulator emulator, EmulatorException e) {
        return "the " + emulator.name() + " emulator could not run this system: " + e.getMessage();
    }
}
