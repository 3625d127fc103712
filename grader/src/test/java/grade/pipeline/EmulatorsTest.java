package grade.pipeline;

import static grade.pipeline.Findings.probe;
import static grade.result.ProbeResult.Status.FAILED;
import static grade.result.ProbeResult.Status.PASSED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import grade.guest.embedded.EmbeddedEmulator;
import grade.guest.machine.Emulator;
import grade.guest.machine.EmulatorException;
import grade.guest.qemu.QemuEmulator;
import grade.probe.Examination;
import grade.result.Note;
import grade.support.GraderException;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class EmulatorsTest {
    private static final Emulator OURS = new EmbeddedEmulator();
    private static final Emulator QEMU = new QemuEmulator();
    private static final Emulators CROSS_CHECK = new Emulators(OURS, QEMU, QEMU);
    private static final Examination GOOD = Findings.of(List.of(), probe("a", PASSED), probe("b", PASSED));

    @Test
    void agreementAddsNothing() {
        assertThat(examine(CROSS_CHECK, () -> GOOD, () -> GOOD).found()).isEqualTo(GOOD);
    }

    @Test
    void eachDisagreementGoesToReviewAndTheChosenVerdictsStand() {
        Examination other = Findings.of(List.of(Note.of("extra", "seen")), probe("a", PASSED), probe("b", FAILED));

        Emulators.Outcome outcome = examine(CROSS_CHECK, () -> GOOD, () -> other);

        assertThat(outcome.emulator()).isEqualTo("embedded");
        assertThat(outcome.found().probes()).isEqualTo(GOOD.probes());
        assertThat(outcome.found().review()).extracting(Note::id).containsExactly("b", "extra");
        assertThat(outcome.found().review().get(0).text()).contains("passed on embedded, failed on qemu");
    }

    @Test
    void aCrossCheckThatFailsIsNotTakenForAgreement() {
        assertThat(examine(CROSS_CHECK, () -> GOOD, EmulatorsTest::lacking)
                        .found()
                        .review())
                .extracting(Note::id)
                .containsExactly("cross_check");
    }

    @Test
    void withoutQemuTheFailureSaysWhatToInstall() {
        assertThatThrownBy(() -> examine(new Emulators(OURS, null, null), EmulatorsTest::lacking, () -> GOOD))
                .isInstanceOf(GraderException.class)
                .hasMessageContainingAll("no FPU", "qemu-system-x86");
    }

    @Test
    void whenBothFailBothAreNamed() {
        assertThatThrownBy(
                        () -> examine(new Emulators(OURS, QEMU, null), EmulatorsTest::lacking, EmulatorsTest::lacking))
                .isInstanceOf(GraderException.class)
                .hasMessageContainingAll("the embedded emulator", "the qemu emulator");
    }

    private static Examination lacking() {
        throw new EmulatorException("no FPU");
    }

    private static Emulators.Outcome examine(
            Emulators emulators, Supplier<Examination> ours, Supplier<Examination> onQemu) {
        return emulators.examine((emulator, stage) -> (emulator.equals(OURS) ? ours : onQemu).get(), List.of("extra"));
    }
}
