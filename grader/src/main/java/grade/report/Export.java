package grade.report;

import grade.report.export.AllureExport;
import grade.report.export.GradescopeExport;
import grade.report.export.JunitExport;
import grade.result.Result;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;

/** The formats of other tools. */
public enum Export {
    /** The folder {@code allure-results}. */
    ALLURE,
    /** The file {@code junit.xml}. */
    JUNIT,
    /** The folder {@code gradescope}, with {@code <id>/results.json} for each result. */
    GRADESCOPE;

    private static final String GRADESCOPE_FOLDER = "gradescope";

    /** Writes these results under the output folder, and returns the file or folder that holds them. */
    public Path write(List<Result> results, Path out) {
        List<Result> sorted =
                results.stream().sorted(Comparator.comparing(Result::id)).toList();
        return switch (this) {
            case ALLURE -> AllureExport.write(sorted, out.resolve("allure-results"));
            case JUNIT -> JunitExport.write(sorted, out.resolve("junit.xml"));
            case GRADESCOPE -> GradescopeExport.write(sorted, out.resolve(GRADESCOPE_FOLDER));
        };
    }

    /** Removes what any export holds apart for a result that is gone. */
    public static void forget(String id, Path out) {
        GradescopeExport.forget(id, out.resolve(GRADESCOPE_FOLDER));
    }
}
