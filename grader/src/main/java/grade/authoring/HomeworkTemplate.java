package grade.authoring;

import grade.rubric.KitManifest;
import grade.support.InputException;
import grade.support.Installation;
import grade.support.Internal;
import java.nio.file.Path;

/** Writes a small working homework to start from. */
@Internal
public final class HomeworkTemplate {
    private static final String SCHEMA = "rubric.schema.json";

    private HomeworkTemplate() {}

    public static void write(Path target, Installation installation) {
        if (KitManifest.of(installation).isPresent()) {
            throw new InputException("a students' kit has no kernel to write a homework on; install the whole grader");
        }
        NewFolder.write(target, folder -> {
            folder.copy(installation.home().resolve("packaging/homework-template"), "");
            folder.copy(installation.home().resolve("docs").resolve(SCHEMA), SCHEMA);
        });
    }
}
