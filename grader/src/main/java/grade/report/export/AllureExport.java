package grade.report.export;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.cfg.EnumFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import grade.report.html.OutputFiles;
import grade.report.html.ShownText;
import grade.result.Points;
import grade.result.ProbeResult;
import grade.result.Result;
import grade.support.Digest;
import grade.support.GraderException;
import grade.support.Internal;
import io.qameta.allure.model.Label;
import io.qameta.allure.model.Parameter;
import io.qameta.allure.model.Stage;
import io.qameta.allure.model.Status;
import io.qameta.allure.model.StatusDetails;
import io.qameta.allure.model.TestResult;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Allure results: a file for each test. Allure's own writer is not atomic, so only its model is used. */
@Internal
public final class AllureExport {
    /** Tells our files from any others in the folder, which are left alone. */
    private static final String PREFIX = "grade-";

    private static final String SUFFIX = "-result.json";
    private static final ObjectMapper JSON = JsonMapper.builder()
            .defaultPropertyInclusion(JsonInclude.Value.construct(JsonInclude.Include.NON_NULL, null))
            .enable(EnumFeature.WRITE_ENUMS_TO_LOWERCASE)
            .build();

    private AllureExport() {}

    public static Path write(List<Result> results, Path folder) {
        try {
            Files.createDirectories(folder);
            Set<Path> written = new HashSet<>();
            for (Result result : results) {
                for (TestCase test : TestCase.of(result)) {
                    TestResult converted = convert(result, test);
                    Path file = folder.resolve(converted.getUuid() + SUFFIX);
                    OutputFiles.write(file, JSON.writeValueAsString(converted) + "\n");
                    written.add(file);
                }
            }
            try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, PREFIX + "*" + SUFFIX)) {
                for (Path file : files) {
                    if (!written.contains(file)) {
                        OutputFiles.remove(file);
                    }
                }
            }
            return folder;
        } catch (IOException e) {
            throw new GraderException("cannot write " + folder + ": " + e, e);
        }
    }

    private static TestResult convert(Result result, TestCase test) {
        String student = ShownText.line(result.id());
        // Without the student in the history id, Allure would take a class for retries of one test.
        String id = new Digest().add(result.id()).add(test.name()).hex().substring(0, 32);
        List<Parameter> parameters = new ArrayList<>();
        parameters.add(new Parameter().setName("student").setValue(student));
        ProbeResult probe = test.probe();
        if (probe != null) {
            String points = Points.text(probe.points()) + " / " + Points.text(probe.max());
            parameters.add(new Parameter().setName("points").setValue(points).setExcluded(true));
        }
        Status status = switch (test.outcome()) {
            case PASSED -> Status.PASSED;
            case FAILED -> Status.FAILED;
            case SKIPPED -> Status.SKIPPED;
            case BROKEN -> Status.BROKEN;
        };
        // No description: Allure renders that as markup.
        return new TestResult()
                .setUuid(PREFIX + id)
                .setHistoryId(student + ":" + id)
                .setFullName(student + "." + test.name())
                .setName(test.name())
                .setStatus(status)
                .setStage(Stage.FINISHED)
                .setStatusDetails(new StatusDetails().setMessage(test.message()).setTrace(test.details()))
                .setParameters(parameters)
                .setLabels(List.of(
                        label("parentSuite", student),
                        label("suite", test.suite()),
                        label("feature", test.suite()),
                        label("story", test.name())));
    }

    private static Label label(String name, String value) {
        return new Label().setName(name).setValue(value);
    }
}
