package grade.similarity;

import static grade.similarity.MadeUpCode.file;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import grade.course.sources.SourceFile;
import grade.result.ProbeResult;
import grade.similarity.Comparison.Pair;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;

class ComparisonTest {
    private static final SourceFile STARTER = file("kernel/given.c", new MadeUpCode(-1).functions(40));

    @Property(tries = 10, seed = "13")
    void aDisguisedCopyIsTheOnlyLead(@ForAll int seed, @ForAll boolean starterKnown) {
        List<ComparedWork> works = students(seed, 8);
        works.add(work("copy", "", new MadeUpCode(seed).disguised(own(seed + 2L))));
        Leads leads = Leads.of(new Comparison(works, starterKnown ? List.of(STARTER) : List.of()), 20);
        assertThat(leads.pairs()).singleElement().satisfies(pair -> {
            assertThat(List.of(pair.first(), pair.second(), pair.percent())).containsExactly(2, 8, 100);
        });
    }

    @Test
    void whatManyWriteAlikeCountsLittle() {
        List<ComparedWork> works = new ArrayList<>();
        for (int i = 0; i < 40; i++) {
            works.add(work(
                    "s" + i,
                    "",
                    List.of(file("own.c", own(i)), file("idiom.c", i < 30 ? own(100) : own(101 + i / 2)))));
        }
        Comparison comparison = new Comparison(works, List.of(STARTER));
        assertThat(percent(comparison, 0, 1)).isLessThan(15);
        assertThat(percent(comparison, 30, 31)).isGreaterThan(40);
    }

    @Test
    void paddingHidesNothingAndAFewSharedLinesAreNoLead() {
        List<ComparedWork> works = students(0, 4);
        works.add(work("padded", "", List.of(file("a.c", own(0)), file("b.c", new MadeUpCode(50).functions(100)))));
        works.add(work("tiny", "", List.of(file("a.c", List.of(own(1).get(0).substring(0, 130))))));
        works.add(work("empty", "", List.of()));
        assertThat(Leads.of(new Comparison(works, List.of(STARTER)), 20).pairs())
                .extracting(Pair::first, Pair::second, Pair::percent)
                .containsExactly(tuple(0, 4, 100));
    }

    @Test
    void earlierClassesArePairedOnlyWithThisOneAndTheirOwnStarterIsTakenAway() {
        SourceFile oldStarter = file("old.c", own(70));
        List<ComparedWork> works = students(0, 4);
        works.add(work("old starter", "", List.of(oldStarter, file("own.c", own(9)))));
        Stream.of(0, 20, 20, 21, 22)
                .forEach(seed -> works.add(work("old", "2022", List.of(oldStarter, file("own.c", own(seed))))));
        Leads leads = Leads.of(new Comparison(works, List.of(STARTER)), 20);
        assertThat(leads.pairs())
                .map(pair -> pair.first() + " " + pair.second())
                .containsExactly("0 5");
    }

    @Test
    void aGroupHasItsPassagesAndItsRareClues() {
        List<ComparedWork> works = students(0, 6);
        works.replaceAll(
                work -> new ComparedWork(work.id(), "", "", work.files(), List.of(failed("common", "Got 1."))));
        for (String address : List.of("0x1000", "0x2ff8")) {
            List<SourceFile> files =
                    List.of(STARTER, new SourceFile("own.c", "// deljna memorija\n" + String.join("\n", own(0))));
            works.add(new ComparedWork(
                    address,
                    "",
                    "",
                    files,
                    List.of(failed("common", "Got 1."), failed("rare", "Page " + address + " is freed."))));
        }
        Comparison comparison = new Comparison(works, List.of());
        assertThat(Leads.of(comparison, 20).groups())
                .singleElement()
                .satisfies(group -> assertThat(group).containsExactlyInAnyOrder(0, 6, 7));
        assertThat(comparison.clues(new Pair(6, 7, 1)))
                .map(rare -> rare.clue().text())
                .containsExactlyInAnyOrder("rare: Page … is freed.", "deljna memorija", "own.c");
        assertThat(comparison.passages(0, 6)).isNotEmpty().allSatisfy(passage -> {
            assertThat(passage.second().file().path()).isEqualTo("own.c");
            assertThat(passage.second().lines().stream())
                    .containsExactlyElementsOf(passage.first().lines().stream()
                            .map(line -> line + 1)
                            .boxed()
                            .toList());
        });
    }

    @Test
    void twoSubmissionsNeedTheirStarter() {
        assertThatThrownBy(() -> new Comparison(students(0, 2), List.of())).hasMessageContaining("--starter");
    }

    @Property(tries = 300, seed = "13")
    void anyTextHasItsRunsWithinItsLines(
            @ForAll
                    @StringLength(max = 200)
                    @Chars({'a', '1', ' ', '\n', '\r', '/', '*', '"', '\'', '\\', '#', '{', '}', '(', ';', 'ž'})
                    String text) {
        int lines = text.split("\n", -1).length;
        assertThat(Arrays.stream(CodeShape.of(text).lastLines())).allMatch(line -> line < lines);
    }

    @Test
    void aHugeCommentOrStringDoesNotOverflowTheStack() {
        String code = String.join("\n", own(0));
        assertThat(CodeShape.of("/*" + "* ".repeat(200_000) + "*/ char *s = \"" + "\\n".repeat(200_000) + "\";" + code)
                        .runs())
                .isEqualTo(CodeShape.of(code).runs());
    }

    private static int percent(Comparison comparison, int first, int second) {
        return comparison.pairs().stream()
                .filter(pair -> pair.first() == first && pair.second() == second)
                .findFirst()
                .orElseThrow()
                .percent();
    }

    private static List<String> own(long seed) {
        return new MadeUpCode(seed).functions(10);
    }

    private static List<ComparedWork> students(long seed, int count) {
        return new ArrayList<>(IntStream.range(0, count)
                .mapToObj(i -> work("s" + i, "", List.of(file("own.c", own(seed + i)))))
                .toList());
    }

    private static ComparedWork work(String id, String earlier, List<SourceFile> own) {
        return new ComparedWork(
                id, "", earlier, Stream.concat(Stream.of(STARTER), own.stream()).toList(), List.of());
    }

    private static ProbeResult failed(String id, String observed) {
        return new ProbeResult(id, ProbeResult.Status.FAILED, 0, 1, "Asks.", observed, null, null, null, null, null);
    }
}
