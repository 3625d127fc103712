package grade.cli;

import grade.rubric.HomeworkFolder;
import grade.rubric.Rubric;
import grade.rubric.RubricFile;
import grade.support.Installation;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose a homework. */
final class HomeworkOptions {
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

    boolean given() {
        return homework != null || rubric != null;
    }

    HomeworkFolder folder() {
        return HomeworkFolder.chosen(homework, rubric, Installation.current());
    }

    Rubric load() {
        return RubricFile.load(folder()).rubric();
    }
}
