package grade.homework.sharedmemory.driver;

import grade.guest.Boot;
import grade.guest.Syscalls;
import grade.guest.SystemFiles;
import grade.guest.image.DiskFile;
import grade.guest.image.Stub;
import grade.probe.Subject;
import grade.support.Internal;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * A booted kernel with one set of the three programs on its disk.
 *
 * @param programs where the programs' symbols are; not {@code host} when they visit the reference kernel
 * @param dalle the name of the program that starts the others
 * @param opensFiles whether any of the programs has a call of open in its code
 * @param runaway whether they have used up a whole wait without sleeping or getting anywhere
 */
@Internal
public record InstalledPrograms(
        Subject host,
        Boot boot,
        SystemFiles programs,
        String dalle,
        InputTexts texts,
        boolean opensFiles,
        boolean runaway) {
    public static final String SHARE_CALL = "share_data";
    static final String GET_CALL = "get_data";

    /** Empty if it has no dalle. */
    public static Optional<InstalledPrograms> own(Subject subject) {
        return dalleOf(subject).map(dalle -> of(subject, subject.boot(), subject, dalle));
    }

    /** The student's programs on the reference kernel, with their call numbers translated. */
    public static Optional<InstalledPrograms> visiting(Subject student, Supplier<Subject> reference) {
        return dalleOf(student).map(dalle -> {
            Subject host = reference.get();
            SystemFiles files = student.files();
            List<DiskFile> translated = files.ownPrograms().stream()
                    .map(name -> DiskFile.regular(
                            host.files().pathOf(name),
                            Stub.renumber(
                                    files.program(name).orElseThrow(),
                                    stub -> host.syscalls()
                                            .numberOf(student.syscalls()
                                                    .byNumber(stub.number())
                                                    .name()))))
                    .toList();
            return of(host, host.bootWithOnly(translated), student, dalle);
        });
    }

    private static InstalledPrograms of(Subject host, Boot boot, Subject student, String dalle) {
        SystemFiles files = student.files();
        int open = Syscalls.standard(files.stubs()).numberOf("open");
        return new InstalledPrograms(
                host,
                boot,
                files,
                dalle,
                new InputTexts(student.seed()),
                !files.callersOf(open).isEmpty(),
                false);
    }

    public InstalledPrograms asRunaway() {
        return new InstalledPrograms(host, boot, programs, dalle, texts, opensFiles, true);
    }

    /** Several candidates would be a guess. */
    private static Optional<String> dalleOf(Subject subject) {
        List<String> candidates = subject.mainPrograms();
        return candidates.size() == 1 ? Optional.of(candidates.get(0)) : Optional.empty();
    }
}
