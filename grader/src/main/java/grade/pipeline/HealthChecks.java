package grade.pipeline;

import grade.guest.machine.Emulator;
import grade.guest.machine.EmulatorException;
import grade.guest.qemu.QemuEmulator;
import grade.probe.Examination;
import grade.probe.Examiner;
import grade.result.ProbeResult;
import grade.rubric.Probe;
import grade.rubric.Rubric;
import grade.support.GraderException;
import java.util.List;
import java.util.stream.Stream;

/** The checks of {@code grade doctor}, which a batch also makes before it starts. Each needs those before it. */
record HealthChecks(Settings settings, Rubric rubric, GradingTools tools, Emulator emulator) {
    List<HealthCheck> checks() {
        return List.of(
                new HealthCheck("sandbox", this::sandbox),
                new HealthCheck("toolchain", this::toolchain),
                new HealthCheck("qemu", HealthChecks::qemu),
                new HealthCheck("rubric", this::probes),
                new HealthCheck("reference", this::reference));
    }

    private String sandbox() {
        tools.sandbox.check();
        if (tools.sandbox.toolchain().confinement().usesOlderBubblewrap()) {
            return "bubblewrap starts; it lacks two options, so the grader itself limits disk and namespaces";
        }
        return settings.sandboxed() ? "bubblewrap starts" : "switched off by --no-sandbox";
    }

    private String toolchain() {
        return String.join(", ", tools.builder.checkToolchain())
                + (settings.toolchain() == null ? "" : "; from " + settings.toolchain());
    }

    private static String qemu() {
        return QemuEmulator.installed() ? "installed" : "not installed; only --emulator qemu and --cross-check need it";
    }

    private String probes() {
        tools.examiner.get();
        long advisory = rubric.probes().stream().filter(Probe::advisory).count();
        return "the probes compile: " + (rubric.probes().size() - advisory) + " scored and " + advisory + " advisory";
    }

    private String reference() {
        if (tools.referenceSources.get().isEmpty()) {
            return "none, so nothing shows that the probes can be passed";
        }
        long seed = settings.seed() == null ? 0 : settings.seed();
        Examination found;
        try {
            found = tools.examiner
                    .get()
                    .examine(new Examiner.Request(tools.reference.get(), emulator, seed, List.of(), "", probe -> {}));
        } catch (EmulatorException e) {
            throw new GraderException("the emulator cannot run the reference: " + e.getMessage(), e);
        }
        List<String> faults = Stream.concat(
                        found.probes().stream()
                                .filter(probe -> probe.status() != ProbeResult.Status.PASSED)
                                .map(probe -> probe.id() + ": " + probe.observed()),
                        found.advice().stream()
                                .filter(note -> rubric.probe(note.id()).isPresent())
                                .map(note -> note.id() + ": " + note.text()))
                .toList();
        if (!faults.isEmpty()) {
            throw new GraderException("the reference does not pass every probe, so the rubric would be unfair:\n  "
                    + String.join("\n  ", faults));
        }
        return "passes every probe on the " + emulator.name() + " emulator";
    }
}
