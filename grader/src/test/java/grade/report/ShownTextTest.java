package grade.report;

import static org.assertj.core.api.Assertions.assertThat;

import grade.report.html.ShownText;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class ShownTextTest {
    @Property(seed = "7", tries = 300)
    void nothingShownCanAct(@ForAll List<@IntRange(max = 0xffff) Integer> units) {
        StringBuilder text = new StringBuilder();
        units.forEach(unit -> text.append((char) unit.intValue()));

        assertThat(ShownText.visible(text.toString()).codePoints().filter(HostileResult::acts))
                .isEmpty();
    }

    @Test
    void ordinaryTextIsKept() {
        assertThat(ShownText.visible("č ć đ š ž Ђорђе ‘x’ 😀\r\n\tend")).isEqualTo("č ć đ š ž Ђорђе ‘x’ 😀\n\tend");
    }

    @Test
    void aCutNeverSplitsACharacter() {
        assertThat(ShownText.start("a😀b", 2)).isEqualTo("a");
        assertThat(ShownText.end("a😀b", 2)).isEqualTo("b");
    }
}
