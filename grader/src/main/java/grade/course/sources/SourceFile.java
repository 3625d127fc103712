package grade.course.sources;

import grade.source.Changes;
import grade.support.Internal;
import java.nio.file.Path;
import java.util.List;

/** One file of a submission's code, by its path in the tree. */
@Internal
public record SourceFile(String path, String text) {
    public static List<SourceFile> in(Path tree) {
        return Changes.sources(tree).entrySet().stream()
                .map(file -> new SourceFile(file.getKey(), file.getValue()))
                .toList();
    }
}
