package grade.emulator.memory;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class RamTest {
    private static final int FRAMES = 3;

    @Test
    void aFreeListStaysSparse() {
        Ram ram = new Ram();
        ram.fill(5, (byte) 1);
        ram.setWord(0x5000, 0x1234, -1);
        assertThat(ram.word(0x5000)).isEqualTo(0x1234);
        assertThat(ram.word(0x5004)).isEqualTo(0x01010101);
        assertThat(ram.isSparse(5)).isTrue();
    }

    @Property(tries = 50, seed = "1")
    void aCopyBehavesAsAnArrayAndLeavesTheOriginalAlone(@ForAll long seed) {
        Random random = new Random(seed);
        int[] model = new int[FRAMES * 1024];
        Ram original = new Ram();
        change(original, model, random);
        int[] before = model.clone();
        Ram copy = new Ram(original);
        change(copy, model, random);

        assertThat(content(copy)).isEqualTo(model);
        assertThat(content(original)).isEqualTo(before);
    }

    private static void change(Ram ram, int[] model, Random random) {
        for (int step = 0; step < 6; step++) {
            int frame = random.nextInt(FRAMES);
            int value = random.nextInt();
            if (random.nextInt(3) == 0) {
                ram.fill(frame, (byte) value);
                Arrays.fill(model, frame * 1024, (frame + 1) * 1024, (value & 0xFF) * 0x01010101);
            } else {
                int index = frame * 1024 + random.nextInt(2);
                int mask = random.nextInt();
                ram.setWord(4 * index, value, mask);
                model[index] = (model[index] & ~mask) | (value & mask);
            }
        }
    }

    private static int[] content(Ram ram) {
        int[] words = new int[FRAMES * 1024];
        Arrays.setAll(words, index -> ram.word(4 * index));
        return words;
    }
}
