package grade.emulator.cpu.mmu;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;

class MmuTest {
    @Test
    void theSlowPathIsTooLongForHotSpotToInline() {
        StringWriter listing = new StringWriter();
        PrintWriter out = new PrintWriter(listing);
        ToolProvider.findFirst("javap")
                .orElseThrow()
                .run(out, out, "-p", "-c", "target/classes/grade/emulator/cpu/mmu/Mmu.class");
        String lastInstruction = listing.toString()
                .lines()
                .dropWhile(line -> !line.contains(" int access("))
                .takeWhile(line -> !line.isBlank())
                .reduce((earlier, later) -> later)
                .orElseThrow();
        assertThat(Integer.parseInt(lastInstruction.split(":", 2)[0].strip())).isGreaterThan(325);
    }
}
