package grade.guest.qemu;

import static grade.guest.machine.TinyGuest.AGES;
import static grade.guest.machine.TinyGuest.ask;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import grade.guest.machine.DiskWrite;
import grade.guest.machine.EmulatorException;
import grade.guest.machine.Hardware;
import grade.guest.machine.Machine;
import grade.guest.machine.Snapshot;
import grade.guest.machine.Stop;
import grade.guest.machine.TinyGuest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class QemuProcessTest {
    private final QemuEmulator qemu = new QemuEmulator();
    private final List<ProcessHandle> others =
            ProcessHandle.current().children().toList();

    @AfterEach
    void leavesNoProcess() {
        assertThat(started()).isEmpty();
    }

    @Test
    void outlivesTheThreadThatStartedItAndCanSwitchItselfOff() throws Exception {
        assertThat(QemuEmulator.installed()).isTrue();
        FutureTask<Machine> starting = new FutureTask<>(() -> TinyGuest.boot(qemu));
        Thread starter = new Thread(starting);
        starter.start();
        starter.join();
        try (Machine machine = starting.get()) {
            assertThat(ask(machine, "alive", 5)).isEqualTo("alive");
            TinyGuest.type(machine, "_");
            assertThat(machine.run(machine.now() + AGES)).isEqualTo(new Stop.Reset("the machine switched itself off"));
        }
    }

    @Test
    void copiesInTurnShareAProcessThatAClosedOneCannotReach() {
        try (Machine machine = TinyGuest.boot(qemu);
                Snapshot snapshot = machine.snapshot()) {
            List<ProcessHandle> first = started();
            assertThatThrownBy(() -> snapshot.resume(List.of(new DiskWrite(128, new byte[512]))))
                    .hasMessage("the data disk has no sector 128");
            Machine closed = snapshot.resume(List.of());
            closed.close();
            try (Machine copy = snapshot.resume(List.of())) {
                assertThatThrownBy(() -> closed.writeInt(0x3ff000, 'x')).isInstanceOf(IllegalStateException.class);
                assertThat(ask(copy, "@", 1)).isEqualTo("o");
                assertThat(started()).hasSize(1).isEqualTo(first);
            }
        }
    }

    @Test
    void beingEndedFromOutsideIsNotTheGuestsFault() {
        try (Machine machine = TinyGuest.boot(qemu)) {
            started().forEach(ProcessHandle::destroy);
            assertThatThrownBy(() -> machine.run(machine.now() + AGES))
                    .isInstanceOf(EmulatorException.class)
                    .hasMessageContaining("signal 15");
            assertThatThrownBy(() -> machine.readInt(0)).isInstanceOf(EmulatorException.class);
        }
    }

    @Test
    void timeSpentWaitingForACoreIsNotTheGuests() throws IOException, InterruptedException {
        assumeTrue(Files.exists(Path.of("/proc/self/schedstat")));
        String core = Files.readString(Path.of("/proc/self/status"))
                .replaceFirst("(?s).*Cpus_allowed_list:\\s*(\\d+).*", "$1");
        List<Process> rivals = new ArrayList<>();
        try (Machine machine = TinyGuest.boot(qemu)) {
            TinyGuest.type(machine, "=");
            String id = Long.toString(started().get(0).pid());
            assertThat(new ProcessBuilder("taskset", "-acp", core, id).start().waitFor())
                    .isZero();
            for (int i = 0; i < 8; i++) {
                rivals.add(new ProcessBuilder("taskset", "-c", core, "bash", "-c", "while ((SECONDS < 60)); do :; done")
                        .start());
            }
            long start = machine.now();
            long lostBefore = machine.timeLost();
            machine.run(start + 1000 * TinyGuest.MILLISECOND);
            long elapsed = machine.now() - start;
            assertThat(machine.timeLost() - lostBefore).isGreaterThan(elapsed / 4);
            assertThat(machine.timeLost()).isLessThanOrEqualTo(machine.now());
        } finally {
            for (Process rival : rivals) {
                rival.destroy();
                rival.waitFor();
            }
        }
    }

    @Test
    void aRefusalToStartIsQuoted() {
        assertThatThrownBy(() -> qemu.powerOn(new Hardware(5000, 0, new byte[512], new byte[512])))
                .isInstanceOf(EmulatorException.class)
                .hasMessageContaining("Invalid SMP CPUs 5000");
    }

    @Test
    void anInterruptEndsARun() {
        try (Machine machine = qemu.powerOn(TinyGuest.hardware())) {
            Thread.currentThread().interrupt();
            assertThatThrownBy(() -> machine.run(AGES)).hasMessageContaining("interrupted");
            assertThat(Thread.interrupted()).isTrue();
        }
    }

    @Test
    void diesWithAKilledJvmAndLeavesNoFile(@TempDir Path temporary) throws IOException, InterruptedException {
        Process jvm = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-Djava.io.tmpdir=" + temporary,
                        "-cp",
                        System.getProperty("java.class.path"),
                        Owner.class.getName())
                .redirectErrorStream(true)
                .start();
        List<ProcessHandle> orphans;
        try {
            assertThat(jvm.inputReader(UTF_8).readLine()).isEqualTo("started");
            orphans = jvm.children().filter(QemuProcessTest::isQemu).toList();
        } finally {
            jvm.destroyForcibly().waitFor();
        }
        try {
            assertThat(orphans).hasSize(1);
            // A dead process that nobody has collected still counts as alive, but it has no program.
            while (isQemu(orphans.get(0))) {
                Thread.sleep(20);
            }
            assertThat(temporary).isEmptyDirectory();
        } finally {
            orphans.forEach(ProcessHandle::destroyForcibly);
        }
    }

    private List<ProcessHandle> started() {
        return ProcessHandle.current()
                .children()
                .filter(child -> !others.contains(child))
                .toList();
    }

    private static boolean isQemu(ProcessHandle process) {
        return process.info().command().orElse("").contains("qemu");
    }

    /** Starts a machine and never closes it. */
    static final class Owner {
        private Owner() {}

        public static void main(String[] arguments) throws IOException {
            new QemuEmulator().powerOn(new Hardware(1, 0, new byte[512], new byte[512]));
            System.out.println("started");
            System.in.read();
        }
    }
}
