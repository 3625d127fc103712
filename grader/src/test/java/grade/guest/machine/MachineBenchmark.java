package grade.guest.machine;

import static org.assertj.core.api.Assertions.assertThat;

import grade.guest.embedded.EmbeddedEmulator;
import grade.guest.qemu.QemuEmulator;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Prints what a resume and a stop cost on each emulator. It runs only when named: {@code -Dtest=MachineBenchmark}. */
class MachineBenchmark {
    private static final int COPIES = 21;
    private static final int EXCEPTION_HANDLERS = 20;

    @Test
    void resumesAndStops() {
        measure(new EmbeddedEmulator());
        measure(new QemuEmulator());
    }

    private static void measure(Emulator emulator) {
        List<Double> resumes = new ArrayList<>();
        List<Double> stops = new ArrayList<>();
        try (Machine booted = TinyGuest.boot(emulator)) {
            // As much memory in use as a kernel's list of free frames takes.
            for (int frame = 4 << 20; frame < 224 << 20; frame += 4096) {
                booted.writeInt(frame, frame - 4096);
            }
            try (Snapshot snapshot = booted.snapshot()) {
                for (int copy = 0; copy < COPIES; copy++) {
                    long start = System.nanoTime();
                    try (Machine machine = snapshot.resume(List.of())) {
                        resumes.add(millisecondsSince(start));
                        stops.add(millisecondsPerStop(machine));
                    }
                }
            }
        }
        System.out.printf("%s: %.2f ms a resume, %.3f ms a stop%n", emulator.name(), median(resumes), median(stops));
    }

    private static double millisecondsPerStop(Machine machine) {
        Stream.of("at_push_register", "at_return").map(TinyGuest::address).forEach(machine::addBreakpoint);
        for (int unreached = 0; unreached < EXCEPTION_HANDLERS; unreached++) {
            machine.addBreakpoint(0x100000 + unreached);
        }
        List<Stop> stops = new ArrayList<>();
        long start = System.nanoTime();
        assertThat(TinyGuest.ask(machine, "#", 1, stops::add)).isEqualTo(".");
        return millisecondsSince(start) / stops.size();
    }

    private static double millisecondsSince(long start) {
        return (System.nanoTime() - start) / 1e6;
    }

    private static double median(List<Double> values) {
        return values.stream().sorted().toList().get(values.size() / 2);
    }
}
