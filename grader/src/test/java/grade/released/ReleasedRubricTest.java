package grade.released;

import static org.assertj.core.api.Assertions.assertThat;

import grade.build.TrustedBase;
import grade.fixtures.Fixture;
import grade.pipeline.Pipeline;
import grade.pipeline.Settings;
import grade.result.GateResult;
import grade.result.ProbeResult;
import grade.result.Result;
import grade.support.Installation;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A teacher's copy of the released rubric still grades, with today's probes or with a copy of its own. */
class ReleasedRubricTest {
    @ParameterizedTest
    @ValueSource(strings = {"rubric\\.yaml", "rubric\\.yaml|probes/.*"})
    void itPassesTheReferenceAndFindsAFault(String copied, @TempDir Path folder) throws IOException {
        Release.extract(copied, folder);
        Path rubric = folder.resolve("rubric.yaml");
        Result right = grade(rubric, Installation.current().reference(), List.of());
        Result wrong = grade(
                rubric,
                Fixture.materialise("flawed/share-duplicate-code", folder.resolve("flawed")),
                List.of("share_data.duplicate"));

        assertThat(right.error()).isNull();
        assertThat(right.score()).isEqualTo(25);
        assertThat(right.advice()).isEmpty();
        assertThat(right.gates())
                .extracting(GateResult::id)
                .containsExactly("name", "form", "deadline", "compiles", "indentation");
        assertThat(wrong.probes())
                .extracting(ProbeResult::status)
                .containsExactly(ProbeResult.Status.PASSED, ProbeResult.Status.FAILED);
    }

    private static Result grade(Path rubric, Path tree, List<String> only) {
        Settings settings =
                new Settings(rubric, Settings.EmulatorKind.EMBEDDED, null, true, false, null, Map.of(), only);
        try (Pipeline pipeline = Pipeline.open(settings, 1, TrustedBase::ofReference)) {
            return pipeline.grade(tree.toString(), "tree", stage -> {});
        }
    }
}
