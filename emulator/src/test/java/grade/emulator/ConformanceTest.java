package grade.emulator;

import static org.assertj.core.api.Assertions.assertThat;

import grade.emulator.cpu.TranslationCache;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The interpreter and the translator against QEMU. {@code -Dconformance.rounds=N} asks for more seeds. */
class ConformanceTest {
    private static final int CASES_PER_ROUND = 8192;
    private static final int CASES_ADDRESS = 0x100000;

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("conformance.rounds", 1));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void everyInstructionFormBehavesAsOnQemu(int seed) throws IOException {
        List<Form> forms = Form.all();
        Random random = new Random(seed);
        List<InstructionCase> cases = new ArrayList<>();
        ByteBuffer disk = ByteBuffer.allocate(CASES_PER_ROUND * InstructionCase.SIZE);
        for (int i = 0; i < CASES_PER_ROUND; i++) {
            cases.add(new InstructionCase(forms.get(i % forms.size()), random));
            disk.put(cases.get(i).toBytes());
        }
        Guest guest = new Guest(".set COUNT, " + CASES_PER_ROUND + "\n" + Guest.resource("cases.s"));
        byte[] expected = Files.readAllBytes(guest.runOnQemu(disk.array()).resolve("data.img"));

        TranslationCache translations = Guest.alwaysTranslating();
        for (TranslationCache cache : List.of(Guest.neverTranslating(), translations)) {
            Pc pc = new Pc(1, 0, guest.image, disk.array(), cache);
            Guest.finish(pc);
            assertThat(differences(cases, expected, pc.read(CASES_ADDRESS, expected.length)))
                    .as(cache == translations ? "translated" : "interpreted")
                    .isEmpty();
        }
        assertThat(translations.size()).as("regions held, of thousands made").isBetween(1000, 2048);
    }

    @Test
    void pagingExceptionsAndDevicesBehaveAsOnQemu() throws IOException {
        Guest guest = new Guest(Guest.resource("system.s"));
        List<String> expected =
                Files.readAllLines(guest.runOnQemu(new byte[Guest.DISK_SIZE]).resolve("serial.txt"));
        assertThat(expected).as("the second CPU's id comes last").endsWith("01000000");

        for (TranslationCache cache : List.of(Guest.neverTranslating(), Guest.alwaysTranslating())) {
            Pc pc = guest.powerOn(2, 0, cache);
            Guest.finish(pc);
            assertThat(Guest.output(pc).lines()).containsExactlyElementsOf(expected);
        }
    }

    private static List<String> differences(List<InstructionCase> cases, byte[] expected, byte[] actual) {
        List<String> differences = new ArrayList<>();
        for (int i = 0; i < cases.size(); i++) {
            String qemu = cases.get(i).outcome(expected, i);
            String ours = cases.get(i).outcome(actual, i);
            if (!qemu.equals(ours)) {
                differences.add("\n" + cases.get(i) + "\n  QEMU " + qemu + "\n  ours " + ours);
            }
        }
        return differences;
    }
}
