package grade.pipeline;

import static grade.pipeline.Findings.probe;
import static grade.result.ProbeResult.Status.BLOCKED;
import static grade.result.ProbeResult.Status.FAILED;
import static grade.result.ProbeResult.Status.PASSED;
import static org.assertj.core.api.Assertions.assertThat;

import grade.probe.Examination;
import grade.result.Note;
import grade.result.Question;
import grade.rubric.Defence;
import grade.rubric.Defence.Prompt;
import grade.rubric.Rubric;
import grade.support.YamlFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DefenceQuestionsTest {
    private static final Examination FOUND = Findings.of(
            List.of(Note.of("whole.extra", "seen")),
            probe("whole.a", PASSED),
            probe("part.a", PASSED),
            probe("part.b", FAILED),
            probe("none.a", BLOCKED));

    private List<Rubric.Item> items;

    record Items(List<Rubric.Item> items) {}

    @BeforeEach
    void readItems(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("items.yaml"), """
                items:
                  - {id: whole, title: t, probes: [{id: whole.a, points: 1, asks: a, hint: h},
                                                   {id: whole.extra, points: 0, asks: a, hint: h}]}
                  - {id: part, title: t, probes: [{id: part.a, points: 1, asks: a, hint: h},
                                                  {id: part.b, points: 1, asks: a, hint: h}]}
                  - {id: none, title: t, probes: [{id: none.a, points: 1, asks: a, hint: h}]}
                """);
        items = YamlFile.read(file).bind(Items.class).items();
    }

    @Test
    void offersOnlyWhatFitsTheVerdicts() {
        List<Prompt> prompts = new ArrayList<>();
        for (String id : List.of("whole", "part", "none", "part.a", "whole.extra")) {
            prompts.add(new Prompt("passed " + id, null, List.of(id), List.of()));
            prompts.add(new Prompt("failed " + id, null, List.of(), List.of(id)));
        }

        assertThat(pick(prompts, List.of(), 1))
                .extracting(Question::text)
                .containsExactlyInAnyOrder("passed whole", "passed part.a", "failed part", "failed whole.extra");
    }

    @Test
    void aFailureIsAlwaysAskedAboutAndTheSeedPicksTheRest() {
        List<Prompt> prompts = new ArrayList<>(general(20));
        prompts.add(new Prompt("the bug", "its cause", List.of("whole"), List.of("part.b")));

        assertThat(LongStream.range(0, 10).mapToObj(seed -> pick(prompts, general(5), seed)))
                .doesNotHaveDuplicates()
                .contains(pick(prompts, general(5), 3))
                .allSatisfy(picked -> {
                    assertThat(picked).hasSize(7).doesNotHaveDuplicates();
                    assertThat(picked.subList(5, 7)).extracting(Question::kind).containsOnly(Question.Kind.TASK);
                    assertThat(picked.get(0).why()).contains("passed whole", "part.b");
                    assertThat(picked.get(0).answer()).isEqualTo("its cause");
                });
    }

    private static List<Prompt> general(int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> new Prompt("general " + i, null, List.of(), List.of()))
                .toList();
    }

    private List<Question> pick(List<Prompt> questions, List<Prompt> tasks, long seed) {
        return DefenceQuestions.pick(items, new Defence(-5, questions, tasks), FOUND, seed);
    }
}
