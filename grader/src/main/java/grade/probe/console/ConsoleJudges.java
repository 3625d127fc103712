package grade.probe.console;

import grade.guest.Boot;
import grade.guest.Guest;
import grade.guest.image.DiskFile;
import grade.probe.Judges;
import grade.probe.Subject;
import grade.probe.Verdict;
import grade.result.Note;
import grade.rubric.ConsoleStep;
import grade.rubric.Probe;
import grade.rubric.Rubric;
import grade.support.Internal;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Judges each of a rubric's console checks, in a fresh copy of the system. */
@Internal
public final class ConsoleJudges implements Judges {
    private final Map<String, List<ConsoleStep>> checks;
    private final int seconds;

    public ConsoleJudges(Rubric rubric) {
        checks = rubric.probes().stream()
                .filter(probe -> !probe.console().isEmpty())
                .collect(Collectors.toMap(Probe::judgeName, Probe::console));
        seconds = rubric.limits().probeSeconds();
    }

    @Override
    public Set<String> names() {
        return checks.keySet();
    }

    @Override
    public List<DiskFile> files() {
        return List.of();
    }

    @Override
    public Panel convene(Subject submission, Supplier<Subject> reference) {
        return new Panel() {
            @Override
            public Verdict judge(String name, Predicate<String> faulted) {
                return run(submission, name);
            }

            @Override
            public Verdict judgeReference(String name) {
                return run(reference.get(), name);
            }

            @Override
            public List<Note> advice() {
                return List.of();
            }

            @Override
            public List<Note> review() {
                return List.of();
            }
        };
    }

    private Verdict run(Subject subject, String name) {
        Boot boot = subject.boot();
        if (!(boot instanceof Boot.Ready ready)) {
            return subject.verdictOn((Boot.Failed) boot);
        }
        try (Guest guest = ready.resume(List.of(), subject.syscalls())) {
            return new ConsoleRun(guest, subject.files(), seconds).run(Objects.requireNonNull(checks.get(name)));
        }
    }
}
