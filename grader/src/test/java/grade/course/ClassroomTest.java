package grade.course;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a classroom of its own. */
abstract class ClassroomTest {
    Classroom room;

    @BeforeEach
    void openClassroom(@TempDir Path root) {
        room = new Classroom(root);
    }
}
