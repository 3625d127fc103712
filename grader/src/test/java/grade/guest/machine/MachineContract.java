package grade.guest.machine;

import static grade.guest.machine.TinyGuest.AGES;
import static grade.guest.machine.TinyGuest.MILLISECOND;
import static grade.guest.machine.TinyGuest.address;
import static grade.guest.machine.TinyGuest.ask;
import static grade.guest.machine.TinyGuest.type;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

/** What every emulator must do. The characters typed are the commands of guest.S. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class MachineContract {
    private static final int RAM = 512 << 20;
    private static final int ROUNDS = 150;

    private final Emulator emulator;
    private Snapshot booted;
    private Machine machine;

    MachineContract(Emulator emulator) {
        this.emulator = emulator;
    }

    @BeforeAll
    void boot() {
        try (Machine first = TinyGuest.boot(emulator)) {
            booted = first.snapshot();
        }
    }

    @AfterAll
    void discardSnapshot() {
        booted.close();
    }

    @BeforeEach
    void resume() {
        machine = booted.resume(List.of());
    }

    @AfterEach
    void discardCopy() {
        machine.close();
    }

    @Test
    void stopsAtBreakpointsSetBeforeTheCodeIsLoaded() {
        Hardware hardware = TinyGuest.hardware();
        try (Machine fresh = emulator.powerOn(hardware)) {
            Stream.of("boot", "first_cpu", "second_cpu").forEach(label -> fresh.addBreakpoint(address(label)));
            assertThat(fresh.run(AGES)).isEqualTo(at(0, "boot"));
            assertThat(fresh.run(AGES)).isEqualTo(at(0, "first_cpu"));
            assertThat(fresh.run(AGES)).isEqualTo(at(1, "second_cpu"));
            assertThat(ask(fresh, "><", 3)).isEqualTo("$.W");
        }
        assertThat(hardware.dataDisk()).containsOnly('d');
    }

    @Test
    void reportsEachArrivalOfTwoRacingCpusOnceAndInOrder() {
        List<Integer> round = Stream.of("at_push_register", "at_push_byte", "at_add", "at_return")
                .map(TinyGuest::address)
                .toList();
        round.forEach(machine::addBreakpoint);
        round.forEach(machine::addBreakpoint);
        List<List<Integer>> arrivals = List.of(new ArrayList<>(), new ArrayList<>());

        String output = ask(machine, "#", 1, stop -> {
            List<Integer> own = arrivals.get(stop.cpu());
            assertThat(machine.registers(stop.cpu()).eip()).isEqualTo(stop.address());
            assertThat(machine.registers(stop.cpu()).ebp()).isEqualTo(ROUNDS - own.size() / round.size());
            own.add(stop.address());
        });

        List<Integer> expected = Collections.nCopies(ROUNDS, round).stream()
                .flatMap(List::stream)
                .toList();
        assertThat(output).isEqualTo(".");
        assertThat(arrivals).containsExactly(expected, expected);
        assertThat(machine.readInt(address("total"))).isEqualTo(2 * ROUNDS * 5);
    }

    @Test
    void aRepeatedInstructionIsOneArrival() {
        machine.addBreakpoint(address("at_repeat"));
        List<Stop> stops = new ArrayList<>();
        assertThat(ask(machine, "><", 2, stops::add)).isEqualTo(".W");
        assertThat(stops).containsExactly(at(0, "at_repeat"));
    }

    @Test
    void breakpointsComeAndGoInCodeThatHasRun() {
        assertThat(ask(machine, "???", 3)).isEqualTo("aaa");
        machine.addBreakpoint(address("at_print"));
        assertThat(runAfter("??")).isEqualTo(at(0, "at_print"));
        assertThat(machine.takeOutput()).isEmpty();
        assertThat(runAfter("")).isEqualTo(at(0, "at_print"));
        assertThat(machine.takeOutput()).containsExactly('a');
        machine.removeBreakpoint(address("at_print"));
        assertThat(ask(machine, "?", 2)).isEqualTo("aa");
    }

    @Test
    void showsAFaultRaisedByTheInstructionAtABreakpoint() {
        machine.addBreakpoint(address("at_fault"));
        machine.addBreakpoint(address("page_fault"));
        assertThat(runAfter("*")).isEqualTo(at(0, "at_fault"));
        int esp = machine.registers(0).esp();
        assertThat(runAfter("")).isEqualTo(at(0, "page_fault"));

        Registers registers = machine.registers(0);
        assertThat(registers)
                .usingRecursiveComparison()
                .ignoringFields("eax", "ebp")
                .isEqualTo(new Registers(0, esp - 16, 0, address("page_fault"), 8, 0x800123, 0x10000));
        assertThat(registers.eax() & 0xff).isEqualTo('F');
        assertThat(machine.readInt(registers.esp() + 4)).isEqualTo(address("at_fault"));
        assertThat(machine.interruptTable(1)).isEqualTo(address("idt"));
        assertThat(ask(machine, "", 1)).isEqualTo("F");
    }

    @Test
    void timePassesOnlyInRunEvenForAHungGuest() throws InterruptedException {
        long start = machine.now();
        assertThat(start).isPositive();
        Thread.sleep(1000);
        assertThat(machine.run(start)).isEqualTo(new Stop.Deadline());
        assertThat(machine.now()).isEqualTo(start);
        type(machine, "=");
        assertThat(machine.run(start + 30 * MILLISECOND)).isEqualTo(new Stop.Deadline());
        assertThat(machine.now() - start).isBetween(30 * MILLISECOND, 999 * MILLISECOND);
    }

    @Test
    void aTripleFaultEndsOneCopyAndKeepsItsOutput() {
        assertThat(runAfter("x!")).isInstanceOf(Stop.Reset.class);
        assertThat(machine.takeOutput()).containsExactly('x');
        assertThat(runAfter("")).isInstanceOf(Stop.Reset.class);
        machine.close();
        resume();
        assertThat(ask(machine, "y", 1)).isEqualTo("y");
    }

    @Test
    void losesNoInput() {
        String text = IntStream.range(0, 1200).mapToObj(Integer::toString).collect(Collectors.joining(" "));
        assertThat(ask(machine, text, text.length())).isEqualTo(text);
    }

    @Test
    void losesNoOutput() {
        byte[] expected = new byte[100_000];
        IntStream.range(0, expected.length).forEach(i -> expected[i] = (byte) (expected.length - i));
        machine.addBreakpoint(address("hang"));
        assertThat(runAfter("%=")).isEqualTo(at(0, "hang"));
        assertThat(machine.takeOutput()).isEqualTo(expected);
        assertThat(machine.takeOutput()).isEmpty();
    }

    @Test
    void memoryEndsAt512Megabytes() {
        machine.writeInt(RAM - 4, 0x04030201);
        machine.writeInt(RAM, -1);
        machine.writeInt(0x80000000, -1);
        assertThat(machine.read(RAM - 3, 5)).containsExactly(2, 3, 4, 0, 0);
        assertThat(machine.readInt(RAM - 2)).isEqualTo(0x0403);
        assertThat(machine.readInt(RAM)).isZero();
        assertThat(machine.readInt(0x80000000)).isZero();
        machine.writeInt(0x3ff000, 'z');
        assertThat(ask(machine, "@", 1)).isEqualTo("z");
    }

    @Test
    void nothingOfOneCopyReachesTheNext() {
        long start = machine.now();
        List<Integer> scattered = List.of(0x200000, 0x200ffc, RAM / 2, RAM - 4);
        List<Integer> original = scattered.stream().map(machine::readInt).toList();
        scattered.forEach(place -> machine.writeInt(place, 12345));
        assertThat(ask(machine, "?+?@~@><", 8)).isEqualTo("abbonn.W");
        machine.addBreakpoint(address("at_print"));
        assertThat(runAfter("unread?" + "left over".repeat(500))).isEqualTo(at(0, "at_print"));
        machine.close();

        resume();
        assertThat(machine.now()).isEqualTo(start);
        assertThat(scattered.stream().map(machine::readInt)).isEqualTo(original);
        assertThat(ask(machine, "?@<", 3)).isEqualTo("aod");
    }

    @Test
    void copiesRunSideBySideWithTheirOwnDisks() {
        CompletableFuture<String> other = CompletableFuture.supplyAsync(() -> {
            try (Machine copy =
                    booted.resume(List.of(new DiskWrite(1, "c".repeat(512).getBytes(ISO_8859_1))))) {
                return ask(copy, "<+#", 3);
            }
        });
        assertThat(ask(machine, "<", 1)).isEqualTo("d");
        assertThat(other.join()).isEqualTo("cb.");
        assertThat(ask(machine, "<?", 2)).isEqualTo("da");
    }

    @Test
    void aCopyCanBeFrozenInTurnWithItsDiskAndWaitingInput() {
        machine.addBreakpoint(address("at_print"));
        assertThat(runAfter(">+then ?<")).isEqualTo(at(0, "at_print"));
        try (Snapshot later = machine.snapshot();
                Machine one = later.resume(List.of());
                Machine two = later.resume(List.of())) {
            assertThat(ask(one, "", 8)).isEqualTo("bthen bW");
            assertThat(ask(two, "", 8)).isEqualTo("bthen bW");
        }
    }

    private Stop runAfter(String input) {
        type(machine, input);
        return machine.run(machine.now() + AGES);
    }

    private static Stop at(int cpu, String label) {
        return new Stop.Breakpoint(cpu, address(label));
    }
}
