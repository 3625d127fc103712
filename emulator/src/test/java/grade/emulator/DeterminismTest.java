package grade.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import grade.emulator.cpu.Tracer;
import grade.emulator.cpu.TranslationCache;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A race between two CPUs ends the same way, to the nanosecond, however the host runs it. */
class DeterminismTest {
    private static final Guest RACE = new Guest(Guest.resource("race.s"));
    private static final int ROUNDS = 2 * 100_000;
    private static final String INTERPRETED = outcome(RACE.powerOn(2, 7, Guest.neverTranslating()));

    private static String outcome(Pc pc) {
        Guest.finish(pc);
        return Guest.output(pc) + pc.now();
    }

    @Test
    void theCpusReallyInterleave() {
        List<String> lines = INTERPRETED.lines().toList();
        assertThat(Integer.parseInt(lines.get(0), 16)).as("under the lock").isEqualTo(ROUNDS);
        assertThat(Integer.parseInt(lines.get(1), 16)).as("without it").isLessThan(ROUNDS);
    }

    @Test
    void anotherSeedGivesAnotherOrder() {
        assertThat(outcome(RACE.powerOn(2, 8, Guest.neverTranslating()))).isNotEqualTo(INTERPRETED);
    }

    @Test
    void translationChangesNothingWhetherNewOrCached() {
        for (TranslationCache cache : List.of(Guest.alwaysTranslating(), new TranslationCache())) {
            assertThat(outcome(RACE.powerOn(2, 7, cache))).isEqualTo(INTERPRETED);
            assertThat(cache.size()).isPositive();
            assertThat(outcome(RACE.powerOn(2, 7, cache))).isEqualTo(INTERPRETED);
        }
    }

    @Test
    void tracingChangesNothing() {
        Pc pc = RACE.powerOn(2, 7, Guest.alwaysTranslating());
        FitfulTracer tracer = new FitfulTracer(RACE.address("locked"));
        pc.trace(tracer);

        assertThat(outcome(pc)).isEqualTo(INTERPRETED);
        assertThat(tracer.arrivals).isBetween(1, ROUNDS - 1);
    }

    /** Wants the code for a while and then does not, and counts how often it sees one instruction. */
    private static final class FitfulTracer implements Tracer {
        private final int watched;
        private int asked;
        int arrivals;

        FitfulTracer(int watched) {
            this.watched = watched;
        }

        @Override
        public boolean wants(int kernelStack, boolean user, int pageDirectory, int eax) {
            return asked++ % 1000 < 500;
        }

        @Override
        public void read(int location, int size, int value, boolean selects) {}

        @Override
        public void stepped(Action action, int eip, int esp, int detail) {
            arrivals += eip == watched ? 1 : 0;
        }

        @Override
        public void wrote(int location, int size, int value) {}
    }

    @Test
    void deadlinesChangeNothing() {
        Pc pc = RACE.powerOn(2, 7, Guest.alwaysTranslating());
        for (long deadline = 0; pc.run(deadline) instanceof Event.Deadline; deadline += 12_345) {
            assertThat(pc.now()).isGreaterThanOrEqualTo(deadline);
        }
        assertThat(outcome(pc)).isEqualTo(INTERPRETED);
    }

    @Test
    void breakpointsChangeNothingAndReportEachArrivalOnce() {
        TranslationCache cache = Guest.alwaysTranslating();
        Guest.finish(RACE.powerOn(2, 7, cache));
        Pc pc = RACE.powerOn(2, 7, cache);
        int locked = RACE.address("locked");
        pc.addBreakpoint(locked);
        pc.addBreakpoint(locked);
        int[] arrivals = new int[2];
        while (pc.run(Guest.SECOND) instanceof Event.Breakpoint stop) {
            assertThat(pc.cpu(stop.cpu()).eip()).isEqualTo(stop.address()).isEqualTo(locked);
            assertThat(pc.cpu(stop.cpu()).eax()).isEqualTo(arrivals[0] + arrivals[1]);
            arrivals[stop.cpu()]++;
        }
        assertThat(arrivals).containsExactly(ROUNDS / 2, ROUNDS / 2);
        assertThat(outcome(pc)).isEqualTo(INTERPRETED);
    }

    @Test
    void copiesOfASnapshotAgreeOnAnyThreadAndLeaveItAlone() {
        Pc original = RACE.powerOn(2, 7, Guest.alwaysTranslating());
        original.run(10 * Guest.MILLISECOND);
        original.addBreakpoint(RACE.address("locked"));
        assertThat(original.run(Guest.SECOND)).isInstanceOf(Event.Breakpoint.class);
        original.freeze();
        byte[] memory = original.read(0, 1 << 20);

        List<String> outcomes = IntStream.range(0, 8)
                .parallel()
                .mapToObj(i -> outcome(original.copy()))
                .toList();

        assertThat(outcomes)
                .containsOnly(outcome(original.copy()))
                .first()
                .asString()
                .startsWith("%08x".formatted(ROUNDS));
        assertThat(original.read(0, 1 << 20)).isEqualTo(memory);
        assertThatIllegalStateException().isThrownBy(() -> original.run(Guest.SECOND));
    }
}
