package grade.probe;

import grade.result.Note;
import grade.rubric.Probe;
import grade.rubric.Rubric;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Some kernels serve only programs with the homework's names. For those, the probes borrow the student's names. */
final class NameFinder {
    private static final int MAX_CHILDREN = 3;

    private NameFinder() {}

    /** Tells the subject which names to use, and returns what a teacher should know of it. */
    static Optional<Note> find(Rubric rubric, Subject subject) {
        Optional<Probe> test = Optional.ofNullable(rubric.namesFoundBy()).flatMap(rubric::probe);
        if (test.isEmpty()
                || test.get().requires().stream()
                        .flatMap(id -> rubric.probe(id).stream())
                        .anyMatch(needed -> needed.program() != null
                                && !subject.run(needed).verdict().passed())
                || subject.run(test.get()).verdict().passed()) {
            return Optional.empty();
        }
        for (Naming naming : candidates(rubric, subject)) {
            if (subject.run(test.get(), subject.syscalls(), naming).verdict().passed()) {
                subject.use(naming);
                return Optional.of(
                        Note.of(
                                "program_names",
                                test.get().id() + " passes only when the probe is called "
                                        + naming.parent() + " and starts " + naming.firstArgument()
                                        + ", so the probes ran under those names. Look at how the kernel tests a program's name."));
            }
        }
        return Optional.empty();
    }

    /** The first of the rubric's programs starts the others; so does a program of the student's that makes the first call. */
    private static List<Naming> candidates(Rubric rubric, Subject subject) {
        List<String> parents = new ArrayList<>();
        List<String> children = new ArrayList<>();
        for (Rubric.ProgramName wanted : rubric.programs()) {
            subject.program(wanted).ifPresent(wanted.equals(rubric.programs().get(0)) ? parents::add : children::add);
        }
        for (Rubric.NewCall call : rubric.calls()) {
            (call.equals(rubric.calls().get(0)) ? parents : children)
                    .addAll(subject.files().callersOf(subject.syscalls().numberOf(call.name())));
        }
        rubric.programs().stream().findFirst().ifPresent(first -> parents.add(first.name()));
        rubric.programs().stream().skip(1).forEach(other -> children.add(other.name()));
        return parents.stream()
                .limit(1)
                .flatMap(parent -> children.stream()
                        .distinct()
                        .filter(child -> !child.equals(parent))
                        .limit(MAX_CHILDREN)
                        .flatMap(child ->
                                Stream.of(child, Naming.pathOf(child)).map(first -> new Naming(parent, child, first))))
                .toList();
    }
}
