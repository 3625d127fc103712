package grade.emulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Skipping is seen in how seldom a loop goes round, not on the host's clock. */
class IdleTest {
    private static final int FLAG = 0x30000;
    private static final int TICKS = 0x30004;
    private static final int COUNT = 0x30008;

    /** Both CPUs run the loop until the flag is set. */
    private static Guest looping(String body) {
        return new Guest("""
                        .set FLAG, 0x30000
                        .set TICKS, 0x30004
                        .set COUNT, 0x30008
                        .set LOCK, 0x3000c
                main:   gate 0x20, tick
                        start_second_cpu begin
                begin:  timer 0x20, 10000000
                        sti
                loop:
                """ + body + """

                        cmpl $0, FLAG
                        je loop
                        jmp power_off
                tick:   incl TICKS
                        acknowledge
                        iret
                """);
    }

    static Stream<String> idleLoops() {
        return Stream.of("hlt", "nop", "pause", """
                        cli
                1:      mov $1, %eax
                        xchg %eax, LOCK
                        test %eax, %eax
                        jnz 1b
                        mov APIC + 0x20, %eax
                        mov %eax, LOCK + 4
                        mov $200, %ecx
                2:      pushl 0x31000(,%ecx,4)
                        pop %eax
                        loop 2b
                        movl $0, LOCK
                        sti
                """);
    }

    @ParameterizedTest
    @MethodSource("idleLoops")
    void skipsAnIdleLoopButMissesNoTickAndNoChange(String body) {
        Guest guest = looping(body);
        Pc pc = guest.powerOn(2);
        pc.run(100 * Guest.MILLISECOND); // Time to find the loop.
        pc.addBreakpoint(guest.address("loop"));
        int rounds = 0;
        while (pc.run(10 * Guest.SECOND + 5 * Guest.MILLISECOND) instanceof Event.Breakpoint) {
            assertThat(++rounds).as("rounds in a billion instructions' time").isLessThan(50_000);
        }
        assertThat(pc.readInt(TICKS)).isEqualTo(2 * 1000);

        pc.removeBreakpoint(guest.address("loop"));
        pc.writeInt(FLAG, 1);
        assertThat(pc.run(pc.now() + 10 * Guest.MILLISECOND)).isInstanceOf(Event.Reset.class);
    }

    @Test
    void doesNotSkipALoopThatChangesOnlyMemory() {
        Pc pc = looping("incl COUNT").powerOn(1);
        pc.run(90 * Guest.MILLISECOND);
        assertThat(pc.readInt(COUNT))
                .as("nine million instructions, three a round")
                .isBetween(2_990_000, 3_000_000);
    }

    @Test
    void doesNotSkipALoopThatTouchesOnlyADevice() {
        Pc pc = looping("put 0x3f8, 0").powerOn(1);
        pc.run(5 * Guest.MILLISECOND);
        assertThat(pc.takeOutput().length)
                .as("half a million instructions, five a round")
                .isBetween(98_000, 100_000);
    }

    @ParameterizedTest
    @MethodSource("changes")
    void aCpuWaitingWithoutInterruptsSeesWhatAnotherChanges(String change) {
        Guest guest = new Guest("""
                main:   start_second_cpu second
                        mov $1000000, %ecx
                1:      loop 1b
                """ + change + """

                        hlt
                second: cmpl $0, 0x30000
                branch: je second
                        jmp power_off
                """);
        Pc pc = guest.powerOn(2);
        assertThat(pc.run(20 * Guest.MILLISECOND)).isInstanceOf(Event.Reset.class);
    }

    static Stream<String> changes() {
        return Stream.of("movb $1, 0x30003", "movw $0x9090, branch");
    }

    @Test
    void aDeadlockCostsNothingHoweverLong() {
        Guest guest = new Guest("""
                main:   timer 0x20, 1000
                        movl $1, 0x30000
                spin:   mov $1, %eax
                        xchg %eax, 0x30000
                        jmp spin
                """);
        Pc pc = guest.powerOn(1);
        pc.addBreakpoint(guest.address("spin"));
        int rounds = 0;
        while (pc.run(1_000_000 * Guest.SECOND) instanceof Event.Breakpoint) {
            assertThat(++rounds).isLessThan(1000);
        }
        assertThat(pc.now()).isEqualTo(1_000_000 * Guest.SECOND);
    }
}
