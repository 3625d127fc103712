package grade.cli.options;

import grade.course.batch.SingleResults;
import grade.rubric.HomeworkFolder;
import grade.rubric.Rubric;
import grade.rubric.RubricFile;
import grade.support.InputException;
import grade.support.Installation;
import grade.support.Internal;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose a homework. */
@Internal
public final class HomeworkOptions {
    @Option(
            names = "--homework",
            paramLabel = "NAME|DIR",
            description = "A homework that 'grade homework list' names, or the folder of your own.")
    private @Nullable Path homework;

    @Option(names = "--rubric", paramLabel = "FILE", description = "Use this rubric in place of the homework's.")
    private @Nullable Path rubric;

    @Nullable
    Path homework() {
        return homework;
    }

    @Nullable
    Path rubric() {
        return rubric;
    }

    public boolean given() {
        return homework != null || rubric != null;
    }

    public HomeworkFolder folder() {
        return HomeworkFolder.chosen(homework, rubric, Installation.current());
    }

    /** Where a {@code translations} folder may lie; empty if no homework was named. */
    public List<Path> translationFolders() {
        return given() ? List.of(folder().rubric().toAbsolutePath().resolveSibling("."), folder().folder()) : List.of();
    }

    public Rubric load() {
        return RubricFile.load(folder()).rubric();
    }

    /** For results that were graded one by one: unless told otherwise, the homework that they were graded for. */
    public Rubric loadFor(List<Path> folders) {
        Optional<Path> recorded = given() ? Optional.empty() : SingleResults.homeworkOf(folders);
        try {
            return recorded.map(name -> RubricFile.load(HomeworkFolder.chosen(name, null, Installation.current()))
                            .rubric())
                    .orElseGet(this::load);
        } catch (InputException e) {
            throw recorded.isEmpty()
                    ? e
                    : new InputException(
                            "name the folder of these results' homework with --homework: " + e.getMessage(), e);
        }
    }
}
