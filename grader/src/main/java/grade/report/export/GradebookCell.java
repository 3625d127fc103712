package grade.report.export;

import grade.support.Internal;
import org.jspecify.annotations.Nullable;

/** A cell of the gradebook: points, or else a text, which no format may turn into a number or a formula. */
@Internal
public record GradebookCell(String text, @Nullable Double points) {
    public static GradebookCell of(String text) {
        return new GradebookCell(text, null);
    }

    public static GradebookCell of(@Nullable Double points) {
        return new GradebookCell("", points);
    }
}
