package grade.rubric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import grade.result.Points;
import grade.support.AtomicFiles;
import grade.support.InputException;
import grade.support.Installation;
import grade.support.Scratch;
import grade.support.TextFiles;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RubricFileTest {
    private static final Installation HOME = Installation.current();
    private static final String BUNDLED = TextFiles.read(HOME.rubric());

    private static RubricFile load(String text) {
        try (Scratch scratch = Scratch.create()) {
            Path file = scratch.path().resolve("mine.yaml");
            AtomicFiles.write(file, text);
            return RubricFile.load(file, HOME);
        }
    }

    @Test
    void theItemsAreWorthWhatTheHomeworkSays() {
        Rubric rubric = load(BUNDLED).rubric();

        assertThat(rubric.items().stream().map(item -> item.id() + " " + Points.text(item.max())))
                .containsExactlyInAnyOrder("fork 2", "exec 8", "exit 2", "share_data 3", "get_data 3", "programs 7");
        assertThat(rubric.probes()).allMatch(probe -> probe.points() % 0.25 == 0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            points: 0.75              | points: 0,75              | 'points' needs a number
            points: 0.75              | points: -1                | points must be 0 or more
            points: 0.75              | pionts: 0.75              | unknown key 'pionts'
            program: share_index      | program: share_indeks     | there is no probes/share_indeks.c
            - id: share_data.full     | - id: share_data.index    | the id 'share_data.index' is used twice
            requires: [exec.mapped]   | requires: [exec.maped]    | there is no probe 'exec.maped'
            requires: [exec.mapped]   | requires: [exit.child]    | 'exit.child' must come before
            found_by: get_data.finds  | found_by: programs.works  | there is no probe 'programs.works' with a program
            zone: Europe/Belgrade     | zone: Europe/Beograd      | there is no time zone
            2023-05-26 23:59:59       | 26.5.2023                 | '26.5.2023' is not a time
            groups: [201, 202]        | groups: [201, 205]        | group 205 has two deadlines
            probe_seconds: 5          | probe_seconds: 0          | 'probe_seconds' must be at least 1
            (?<index>                 | (?<index                  | this is no regular expression
            title: exec               | title: exec: all          | mapping values are not allowed
            """)
    void aMistakeIsReportedWithItsLine(String right, String wrong, String message) {
        int at = BUNDLED.indexOf(right);
        long line = BUNDLED.substring(0, at + 1).lines().count();

        assertThatThrownBy(() -> load(BUNDLED.substring(0, at) + wrong + BUNDLED.substring(at + right.length())))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("mine.yaml:" + line + ": " + message);
    }

    @Test
    void aMissingKeyIsReportedAtItsProbe() {
        long line = BUNDLED.substring(0, BUNDLED.indexOf("- id: share_data.records"))
                .lines()
                .count();

        assertThatThrownBy(() -> load(BUNDLED.replaceFirst(" +asks: .*\n", "")))
                .hasMessageEndingWith("mine.yaml:" + line + ": 'asks' is missing");
    }

    @Test
    void aLeadingZeroMakesNoOctalNumber() {
        Rubric rubric = load(BUNDLED.replace("[205]", "[0205]").replace("boot_seconds: 20", "boot_seconds: 020"))
                .rubric();

        assertThat(rubric.gates().deadline().dates().get(0).groups()).containsExactly("0205");
        assertThat(rubric.limits().bootSeconds()).isEqualTo(20);
    }

    @Test
    void theDigestFollowsThePolicyAndNotItsComments() {
        assertThat(load("# mine\n" + BUNDLED.replace("\n", "\r\n")).digest())
                .isEqualTo(load(BUNDLED).digest())
                .isNotEqualTo(
                        load(BUNDLED.replaceFirst("points: 0.75", "points: 1")).digest());
    }

    @Test
    void onlyBringsThePrerequisitesAlong() {
        assertThat(load(BUNDLED).rubric().withPrerequisites(List.of("exec.offset")))
                .extracting(Probe::id)
                .containsExactly("share_data.records", "exec.mapped", "exec.address", "exec.offset");
    }

    @Property(tries = 100, seed = "7")
    void aDamagedRubricLoadsOrNamesALine(@ForAll long seed) {
        Random random = new Random(seed);
        List<String> junk = List.of("", "\t", ": ", "[", "- ", "null", "~", "{}", "*a", "\n", "'", "1e999");
        int from = random.nextInt(BUNDLED.length() - 40);
        String text = BUNDLED.substring(0, from)
                + junk.get(random.nextInt(junk.size()))
                + BUNDLED.substring(from + random.nextInt(40));
        try {
            assertThat(load(text).rubric().max()).isPositive();
        } catch (InputException e) {
            assertThat(e).hasMessageFindingMatch("mine.yaml:\\d+: ");
        }
    }
}
