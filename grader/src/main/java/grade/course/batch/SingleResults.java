package grade.course.batch;

import grade.course.store.ClassStore;
import grade.result.ResultJson;
import grade.support.Internal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** What results that were graded one by one say of their homework, before they become a class. */
@Internal
public final class SingleResults {
    private static final String OPTION = "--homework=";

    private SingleResults() {}

    /** What {@code --homework} was given for the first of them that had it. */
    public static Optional<Path> homeworkOf(List<Path> folders) {
        return folders.stream()
                .filter(Files::isDirectory)
                .flatMap(folder -> SingleResultFinder.in(new ClassStore(folder), notice -> {}).stream())
                .flatMap(file -> ResultJson.read(file).origin().options().stream())
                .filter(option -> option.startsWith(OPTION))
                .map(option -> Path.of(option.substring(OPTION.length())))
                .findFirst();
    }
}
