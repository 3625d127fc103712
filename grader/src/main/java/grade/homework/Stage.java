package grade.homework;

import grade.guest.Boot;
import grade.guest.SystemFiles;
import grade.guest.image.DiskFile;
import grade.guest.image.Stub;
import grade.probe.Subject;
import grade.rubric.Rubric;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * A booted kernel with one set of the three programs on its disk.
 *
 * @param programs where the programs' symbols are; not {@code host} when they visit the reference kernel
 * @param dalle the name of the program that starts the others
 */
record Stage(Subject host, Boot boot, SystemFiles programs, String dalle, Texts texts) {
    static final String SHARE_CALL = "share_data";
    static final String GET_CALL = "get_data";

    /** Empty if it has no dalle. */
    static Optional<Stage> own(Rubric rubric, Subject subject) {
        return dalleOf(rubric, subject)
                .map(dalle -> new Stage(subject, subject.boot(), subject.files(), dalle, new Texts(subject.seed())));
    }

    /** The student's programs on the reference kernel, with their call numbers translated. */
    static Optional<Stage> visiting(Rubric rubric, Subject student, Supplier<Subject> reference) {
        return dalleOf(rubric, student).map(dalle -> {
            Subject host = reference.get();
            SystemFiles files = student.files();
            List<DiskFile> translated = files.ownPrograms().stream()
                    .map(name -> DiskFile.regular(
                            "/bin/" + name,
                            Stub.renumber(
                                    files.program(name).orElseThrow(),
                                    stub -> host.syscalls()
                                            .numberOf(student.syscalls()
                                                    .byNumber(stub.number())
                                                    .name()))))
                    .toList();
            return new Stage(host, host.bootWithOnly(translated), files, dalle, new Texts(student.seed()));
        });
    }

    /** By its name, or else the only program of the student's that both shares and starts others. */
    private static Optional<String> dalleOf(Rubric rubric, Subject subject) {
        return rubric.programs().stream().findFirst().flatMap(subject::program).or(() -> {
            List<String> starters =
                    new ArrayList<>(subject.files().callersOf(subject.syscalls().numberOf(SHARE_CALL)));
            starters.retainAll(subject.files().callersOf(subject.syscalls().numberOf("exec")));
            return starters.size() == 1 ? Optional.of(starters.get(0)) : Optional.empty();
        });
    }
}
