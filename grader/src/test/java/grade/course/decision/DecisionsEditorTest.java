package grade.course.decision;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import grade.course.sheet.Ruling;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.text.Normalizer;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DecisionsEditorTest {
    private static final DecisionsEditor EDITOR =
            new DecisionsEditor(Path.of("decisions.yaml"), Map.of("exec", 8.0), ZoneId.of("Europe/Belgrade"));
    private static final Pattern COMMENT = Pattern.compile("# c\\d+");

    @Test
    void anEntryIsAddedAndNothingElseMoves() {
        String text = """
                # Week one
                waive:
                    - student: rn0101   # asked twice
                      gate: name
                      reason: First offence

                # Defences
                defence: {passed: [rn0101]}
                """;
        assertThat(EDITOR.with(EDITOR.with(text, waive("rn0201", "Kasnio 1 s")), defence("passed", "0301")))
                .isEqualTo("""
                        # Week one
                        waive:
                            - student: rn0101   # asked twice
                              gate: name
                              reason: First offence
                            - {student: rn0201, gate: name, reason: Kasnio 1 s}

                        # Defences
                        defence: {passed: [rn0101, "0301"]}
                        """);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "# c1",
                "---\n# c1\n",
                "---\nwaive: # c1\ndefence: ~ # c2\n...\n",
                "WAIVE: []\nDefence: {}\n",
                "defence:\n  passed: rn0101 # c1\n  # c2\nwaive: {student: rn0101, gate: name, reason: x} # c3",
                "waive:\n  student: rn0101 # c1\n  # c2\n\n  gate: name\n  reason: |\n    Two 😀\n    lines\n\n# c3\ndefence:\n  failed:\n",
                "waive:\n- student: rn0101\n  gate: name # c1\n  reason: >\n    Long\n# c2\n-\n  student: rn0201\n  gate: name\n  reason: 'a # b'\n",
                "defence:\n  passed: [ # c1\n    rn0101, # c2\n    rn0201, # c3\n    RN 1/01,\n  ]\n  failed:\n    - rn0301 # c4\n",
                "{\"defence\": {\"passed\": [\"rn0101\"], \"failed\": null}, \"waive\": [{\"student\": \"rn0201\", \"gate\": \"name\", \"reason\": \"x\"}]}",
                "  waive:\n    - {student: rn0101, # c1\n       gate: name, reason: x}\n"
            })
    void anyLayoutTakesAnyRunOfChangesAndKeepsItsComments(String layout) {
        for (int seed = 0; seed < 6; seed++) {
            Random random = new Random(seed * 7919L);
            String text = layout;
            Map<String, String> expected = meaning(text);
            for (int step = 0; step < 12; step++) {
                String student = "rn0" + (1 + random.nextInt(3)) + "01";
                DecisionEntry entry = random.nextBoolean()
                        ? waive(student, "Step " + step)
                        : defence(random.nextBoolean() ? "passed" : "failed", student);
                Ruling ruling = EDITOR.read(entry);
                if (random.nextInt(3) == 0) {
                    text = EDITOR.without(text, ruling.matter());
                    expected.remove(ruling.matter());
                } else {
                    text = EDITOR.with(text, entry);
                    expected.put(ruling.matter(), ruling.value() + ruling.reason());
                }
                assertThat(meaning(text)).as(text).isEqualTo(expected);
                assertThat(comments(text)).as(text).isEqualTo(comments(layout));
            }
        }
    }

    @Property(tries = 400, seed = "13")
    void anyTextReadsBackAsItWasTyped(@ForAll("texts") String typed) {
        assertThat(EDITOR.read(EDITOR.with("", waive("rn0101", typed))).get(0).reason())
                .isEqualTo(Normalizer.normalize(typed, Normalizer.Form.NFC)
                        .replace("\r\n", "\n")
                        .strip());
    }

    @Provide
    Arbitrary<String> texts() {
        return Arbitraries.oneOf(
                        Arbitraries.strings().ofMaxLength(12),
                        Arbitraries.strings().ascii().ofMaxLength(6),
                        Arbitraries.of("no", "Null", "1.50", "007", "1e3", "a: b", "a #b", "Bravo 😀", "12:30"))
                .filter(text -> !text.isBlank());
    }

    @Test
    void anEditThatWouldChangeAnotherDecisionIsRefused() {
        String text = """
                extend:
                  - {student: rn0201, until: 6/5/2023, reason: In May}
                  - {student: rn0101, until: 25/5/2023, reason: Shows that the day comes first}
                """;
        String showsTheOrder = EDITOR.read(text).get(1).matter();
        assertThatThrownBy(() -> EDITOR.without(text, showsTheOrder))
                .hasMessageContaining("make this decision there by hand");
    }

    @Test
    void aFileThatIsGoneIsWrittenAgainWithEveryKindOfDecision() {
        List<Ruling> old = EDITOR.read("""
                defence: {failed: rn0101}
                waive: {student: rn0101, gate: name, reason: a}
                fail: {student: rn0101, gate: form, reason: b}
                extend: {student: rn0101, until: 2023-06-01, reason: c}
                override:
                  - {student: rn0101, item: exec, points: 6.5, reason: d}
                  - {student: rn0101, probe: exec.all, points: 0.25, reason: e}
                  - {fault: exec.all, observed: "Got: -1.", points: 1, reason: f}
                pick: {student: rn0101, file: a b.zip, reason: g}
                settle: {review: mixed_rubrics, reason: h}
                ignore: {file: notes.pdf, reason: i}
                comment: {student: rn0101, text: "Two\\nlines"}
                """);
        assertThat(old).extracting(Ruling::kind).contains(Ruling.Kind.values());
        assertThat(EDITOR.read(EDITOR.textOf(old)))
                .usingRecursiveFieldByFieldElementComparatorIgnoringFields("where")
                .isEqualTo(old);
    }

    @Test
    void aFileFromNotepadKeepsItsLineEndsLinkAndPermissions(@TempDir Path folder) throws IOException {
        Path real = Files.write(folder.resolve("real.yaml"), "\uFEFF# Đura\r\n".getBytes(UTF_16LE));
        Files.setPosixFilePermissions(real, PosixFilePermissions.fromString("rw-------"));
        Path link = Files.createSymbolicLink(folder.resolve("link.yaml"), real);
        FileVersion before = FileVersion.read(link);
        before.replaceWith(before.withText(before.text() + "waive:\n"));
        assertThat(link).isSymbolicLink();
        assertThat(real).hasBinaryContent("\uFEFF# Đura\r\nwaive:\r\n".getBytes(UTF_8));
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(real)))
                .isEqualTo("rw-------");

        assertThatThrownBy(() -> before.replaceWith(before.withText("fail:\n")))
                .hasMessageContaining("changed elsewhere");
        assertThat(real).content(UTF_8).contains("waive");
    }

    private static Map<String, String> meaning(String text) {
        Map<String, String> meaning = new HashMap<>();
        EDITOR.read(text).forEach(ruling -> meaning.put(ruling.matter(), ruling.value() + ruling.reason()));
        return meaning;
    }

    private static List<String> comments(String text) {
        return COMMENT.matcher(text).results().map(MatchResult::group).toList();
    }

    private static DecisionEntry waive(String student, String reason) {
        return new DecisionEntry("waive", Map.of("student", student, "gate", "name", "reason", reason));
    }

    private static DecisionEntry defence(String outcome, String student) {
        return new DecisionEntry(outcome, Map.of("student", student));
    }
}
