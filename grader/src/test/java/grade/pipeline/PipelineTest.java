package grade.pipeline;

import static grade.result.GateResult.Status.FAILED;
import static grade.result.GateResult.Status.NOT_CHECKED;
import static grade.result.GateResult.Status.PASSED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import grade.build.Builder;
import grade.build.Sandbox;
import grade.build.TrustedBase;
import grade.guest.embedded.EmbeddedEmulator;
import grade.guest.machine.Emulator;
import grade.guest.machine.EmulatorException;
import grade.guest.qemu.QemuEmulator;
import grade.result.Failure;
import grade.result.FileChange;
import grade.result.GateResult;
import grade.result.Note;
import grade.result.ProbeResult;
import grade.result.Result;
import grade.result.ResultJson;
import grade.support.InputException;
import grade.support.Installation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PipelineTest {
    private static final Emulators EMBEDDED = new Emulators(new EmbeddedEmulator(), null, null);
    private static Builder builder;

    @TempDir
    Path folder;

    private final List<String> progress = new ArrayList<>();

    @BeforeAll
    static void buildTheReferenceOnce() {
        try (Pipeline pipeline = Pipeline.open(Settings.DEFAULT, 1)) {
            builder = TrustedBase.ofReference(
                    Sandbox.bubblewrap(), pipeline.rubric().limits());
        }
    }

    @Test
    void theReferenceGetsEveryPointAndTheStagesComeInOrder() {
        Result result = grade(Trees.REFERENCE, Settings.DEFAULT, EMBEDDED);

        assertThat(result.score()).isEqualTo(25).isEqualTo(result.max());
        assertThat(result.gates())
                .extracting(GateResult::id, GateResult::status)
                .containsExactly(
                        tuple("name", NOT_CHECKED),
                        tuple("form", NOT_CHECKED),
                        tuple("deadline", NOT_CHECKED),
                        tuple("compiles", PASSED),
                        tuple("indentation", PASSED));
        assertThat(result.questions()).hasSize(7);
        assertThat(progress.stream().flatMap(message -> Stage.of(message).stream()))
                .containsExactly(Stage.INTAKE, Stage.BUILD, Stage.PROBE, Stage.SCORE);
        assertThat(progress).contains(Trees.LOOKUP);
    }

    @Test
    void aFlawedTreeGivesTheSameBytesFromAnyFolderAndNamesNoneOfOurs() throws IOException {
        Settings settings = settings(Trees.REFERENCE.toString(), null, Map.of(), List.of(Trees.LOOKUP));
        Result first = grade(Trees.withWrongAddress(folder), settings, EMBEDDED);
        Result second = grade(Trees.withWrongAddress(Files.createDirectory(folder.resolve("b"))), settings, EMBEDDED);

        assertThat(ResultJson.text(first))
                .isEqualTo(ResultJson.text(second))
                .doesNotContain(folder.toString(), Installation.current().home() + "/", "/tmp/");
        assertThat(first.changes()).extracting(FileChange::path).containsExactly("kernel/shared_calls.c");
        assertThat(first.probes())
                .filteredOn(probe -> probe.status() == ProbeResult.Status.FAILED)
                .extracting(ProbeResult::replay)
                .containsExactly("grade wrong-address --only " + Trees.LOOKUP);
        assertThat(first.max()).isLessThan(25);
    }

    @Test
    void aFailedBuildIsGradedWithEveryProbeBlocked() throws IOException {
        Result result = grade(
                Trees.zip(Trees.unbuildable(folder), folder.resolve(Trees.GOOD_NAME)), Settings.DEFAULT, EMBEDDED);

        assertThat(result)
                .extracting(Result::id, Result::status, Result::earned, Result::score, Result::max)
                .containsExactly("rn0101", Result.Status.GRADED, 0.0, 0.0, 25.0);
        assertThat(result.gates())
                .extracting(GateResult::id, GateResult::status)
                .contains(tuple("name", PASSED), tuple("compiles", FAILED));
        assertThat(result.probes()).extracting(ProbeResult::blockedBy).containsOnly("compiles");
    }

    @Test
    void aMisnamedZipKeepsItsPointsBesideTheZero() throws IOException {
        Result result = grade(Trees.zip(Trees.REFERENCE, folder.resolve("homework.zip")), oneProbe(), EMBEDDED);

        assertThat(result.earned()).isPositive();
        assertThat(result.score()).isZero();
    }

    @Test
    void theSeedFollowsTheContentUnlessItIsGiven() throws IOException {
        Path tree = Trees.unbuildable(folder);
        long seed = seedOf(tree, Settings.DEFAULT);

        assertThat(seedOf(tree, settings(null, null, Map.of("probe_seconds", "11"), List.of())))
                .isEqualTo(seed);
        assertThat(seedOf(tree, settings(null, 7L, Map.of(), List.of()))).isEqualTo(7);
        assertThat(seedOf(Trees.imageless(folder), Settings.DEFAULT)).isNotEqualTo(seed);
    }

    @Test
    void anUnreadableFileHasNoScoreButAllFiveGates() throws IOException {
        Result result = grade(Files.writeString(folder.resolve("notes.zip"), "text"), Settings.DEFAULT, EMBEDDED);

        assertThat(result.score()).isNull();
        assertThat(result.error().cause()).isEqualTo(Failure.Cause.UNREADABLE);
        assertThat(result.gates()).extracting(GateResult::status).hasSize(5).containsOnly(NOT_CHECKED);
    }

    @Test
    void anErrorNamesTheFileAsTheStudentDid() throws IOException {
        Path unpacked = Files.writeString(folder.resolve("submission.zip"), "text");
        try (Pipeline pipeline = Pipeline.open(Settings.DEFAULT, 1)) {
            assertThat(pipeline.grade(unpacked.toString(), "homework.rar", stage -> {})
                            .error()
                            .message())
                    .startsWith("homework.rar is");
        }
    }

    @Test
    void aLimitGivenForTheRunHolds() throws IOException {
        Result result = grade(Trees.REFERENCE, settings(null, null, Map.of("entries", "3"), List.of()), EMBEDDED);

        assertThat(result.error().message()).contains("entries");
    }

    @Test
    void whatTheEmbeddedEmulatorLacksIsGradedOnQemu() {
        Emulator lacking = new BrokenEmulator("embedded", () -> {
            throw new EmulatorException("no such instruction");
        });

        Result result = grade(Trees.REFERENCE, oneProbe(), new Emulators(lacking, new QemuEmulator(), null));

        assertThat(result.score()).isPositive().isEqualTo(result.max());
        assertThat(result.origin().emulator()).isEqualTo("qemu");
        assertThat(result.review())
                .extracting(Note::id, Note::details)
                .contains(tuple("emulator", "no such instruction"));
    }

    @Test
    void aCrashOfOursIsNeverAScore() {
        Emulator crashing = new BrokenEmulator("embedded", () -> {
            throw new OutOfMemoryError(Installation.current().cache() + "/x");
        });

        Result result = grade(Trees.REFERENCE, oneProbe(), new Emulators(crashing, null, null));

        assertThat(result.status()).isEqualTo(Result.Status.ERROR);
        assertThat(result.earned()).isNull();
        assertThat(result.error().cause()).isEqualTo(Failure.Cause.GRADER);
        assertThat(result.error().message()).contains("OutOfMemoryError: <cache>/x");
    }

    @Test
    void aMissingStarterIsTheCallersMistake() throws IOException {
        Path tree = Trees.unbuildable(folder);
        Settings settings = settings(folder.resolve("absent").toString(), null, Map.of(), List.of());

        assertThatThrownBy(() -> grade(tree, settings, EMBEDDED))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("starter");
    }

    @Test
    void theFingerprintChangesWithEachThingThatCanChangeAResult() throws IOException {
        List<String> prints = Stream.of(
                        Settings.DEFAULT,
                        Settings.DEFAULT.on(Settings.EmulatorKind.QEMU),
                        settings(Trees.unbuildable(folder).toString(), null, Map.of(), List.of()),
                        settings(Trees.imageless(folder).toString(), null, Map.of(), List.of()),
                        settings(null, 1L, Map.of(), List.of()),
                        settings(null, null, Map.of("nesting", "9"), List.of()),
                        new Settings(null, Settings.EmulatorKind.EMBEDDED, null, true, true, null, Map.of(), List.of()))
                .map(PipelineTest::fingerprint)
                .toList();

        assertThat(prints).doesNotHaveDuplicates().startsWith(fingerprint(Settings.DEFAULT));
    }

    private static String fingerprint(Settings settings) {
        try (Pipeline pipeline = Pipeline.open(settings, 1)) {
            return pipeline.fingerprint();
        }
    }

    private long seedOf(Path tree, Settings settings) {
        return grade(tree, settings, EMBEDDED).origin().seed();
    }

    private Result grade(Path source, Settings settings, Emulators emulators) {
        try (Pipeline pipeline = new Pipeline(settings, 1, (sandbox, limits) -> builder, emulators)) {
            return pipeline.grade(source.toString(), source.getFileName().toString(), message -> {
                synchronized (progress) {
                    progress.add(message);
                }
            });
        }
    }

    private static Settings oneProbe() {
        return settings(null, null, Map.of(), List.of(Trees.LOOKUP));
    }

    private static Settings settings(String starter, Long seed, Map<String, String> limits, List<String> only) {
        return new Settings(null, Settings.EmulatorKind.EMBEDDED, starter, true, false, seed, limits, only);
    }
}
