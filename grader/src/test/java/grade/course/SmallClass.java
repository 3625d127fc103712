package grade.course;

import java.nio.file.Path;

/** A graded class of three, for the tests of commands in other packages. */
public final class SmallClass {
    private final Classroom room;

    /** The files are Ana's, Bora's and Đura's, and earn 8, 7 and 6. */
    public SmallClass(Path root, String... files) {
        room = new Classroom(root);
        for (int i = 0; i < files.length; i++) {
            room.handIn(files[i], String.valueOf(8 - i));
        }
        room.decide("").batch();
    }

    public Path results() {
        return room.out;
    }

    public void decide(String yaml) {
        room.decide(yaml);
    }

    public void changeRoster(String old, String replacement) {
        room.write("roster.csv", Classroom.ROSTER.replace(old, replacement));
    }
}
