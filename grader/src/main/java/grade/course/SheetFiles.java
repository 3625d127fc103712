package grade.course;

import grade.course.store.ClassFile;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The teacher's files that a command names. For one that it does not name, the folder remembers the last. */
public record SheetFiles(
        @Nullable Path roster,
        @Nullable Path responses,
        @Nullable Path decisions) {
    ClassFile readInto(ClassFile known, Consumer<String> log) {
        return known.with(known.sheets().refreshed(roster, responses, decisions, known.policy(), log));
    }
}
