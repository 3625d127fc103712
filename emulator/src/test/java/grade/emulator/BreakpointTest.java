package grade.emulator;

import static org.assertj.core.api.Assertions.assertThat;

import grade.emulator.cpu.TranslationCache;
import org.junit.jupiter.api.Test;

class BreakpointTest {
    private static final Guest COUNTER = new Guest("""
            main:   gate 0x20, tick
                    gate 0x21, tick
                    route 4, 0x21
                    put 0x3f9, 1
                    timer 0x20, 1000000
                    xor %eax, %eax
                    sti
            again:  inc %eax
            middle: add %eax, %ebx
                    jmp again
            tick:   acknowledge
                    iret
            """);
    private static final int MIDDLE = COUNTER.address("middle");

    @Test
    void stopsInsideTranslatedCodeAndKeepsTheTranslation() {
        TranslationCache cache = new TranslationCache();
        Pc pc = COUNTER.powerOn(1, 0, cache);
        pc.run(Guest.MILLISECOND / 2);
        int regions = cache.size();
        assertThat(regions).isPositive();

        for (int i = 0; i < 100; i++) {
            pc.addBreakpoint(MIDDLE);
            assertThat(pc.run(Guest.SECOND)).isEqualTo(new Event.Breakpoint(0, MIDDLE));
            pc.removeBreakpoint(MIDDLE);
            assertThat(pc.run(pc.now() + 10_000)).isEqualTo(new Event.Deadline());
        }
        assertThat(cache.size()).isEqualTo(regions);
    }

    @Test
    void stopsAtTheHandlerOfEveryInterrupt() {
        Pc pc = COUNTER.powerOn(1);
        pc.addBreakpoint(COUNTER.address("tick"));
        int ticks = 0;
        while (pc.run(10 * Guest.MILLISECOND + Guest.MILLISECOND / 2) instanceof Event.Breakpoint) {
            ticks++;
        }
        assertThat(ticks).isEqualTo(10);
    }

    @Test
    void anInterruptRaisedDuringAStopDoesNotRepeatIt() {
        Pc pc = COUNTER.powerOn(1);
        pc.addBreakpoint(MIDDLE);
        for (int arrival = 1; arrival <= 50_000; arrival++) {
            pc.run(Guest.SECOND);
            assertThat(pc.cpu(0).eax()).isEqualTo(arrival);
            pc.type(new byte[] {'x'});
        }
    }
}
