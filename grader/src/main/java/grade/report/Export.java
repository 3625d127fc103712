package grade.report;

import grade.result.Result;
import java.nio.file.Path;
import java.util.List;

/** The formats of other tools. */
public enum Export {
    ALLURE,
    JUNIT,
    GRADESCOPE;

    public void write(List<Result> results, Path out) {
        throw new UnsupportedOperationException(name());
    }
}
