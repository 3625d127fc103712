package grade.probe;

import grade.guest.Syscalls;
import grade.guest.image.Stub;
import grade.result.Note;
import grade.rubric.Probe;
import grade.rubric.Rubric;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the numbers of the homework's system calls: by name, by alias, or by how the unknown calls behave. */
final class CallFinder {
    private static final int MAX_CANDIDATES = 8;

    /** With no stub to go by, the numbers that follow xv6's own are tried. */
    private static final List<Integer> USUAL_NUMBERS = List.of(22, 23, 24);

    private final Rubric rubric;
    private final Subject subject;
    private final List<Stub> added;
    private final List<Note> review = new ArrayList<>();

    CallFinder(Rubric rubric, Subject subject) {
        this.rubric = rubric;
        this.subject = subject;
        added = subject.files().stubs().stream()
                .filter(stub -> !Syscalls.STANDARD.contains(stub.name()))
                .toList();
    }

    /** Tells the subject its numbers, and returns what a teacher should confirm. */
    List<Note> find() {
        for (Rubric.NewCall call : rubric.calls()) {
            subject.use(with(call, named(call).map(Stub::number).orElse(Syscalls.MISSING)));
        }
        for (Rubric.NewCall call : rubric.calls()) {
            if (added.stream().noneMatch(stub -> stub.name().equals(call.name()))) {
                search(call);
            }
        }
        return review;
    }

    private Optional<Stub> named(Rubric.NewCall call) {
        return Stream.concat(Stream.of(call.name()), call.aliases().stream())
                .flatMap(
                        name -> added.stream().filter(stub -> plain(stub.name()).equals(plain(name))))
                .min(Comparator.comparing(stub -> !stub.name().equals(call.name())));
    }

    private static String plain(String name) {
        return name.replace("_", "").toLowerCase(Locale.ROOT);
    }

    private Syscalls with(Rubric.NewCall call, int number) {
        return subject.syscalls().with(new Syscalls.Syscall(call.name(), number, call.arguments()));
    }

    private void search(Rubric.NewCall call) {
        Optional<Stub> alias = named(call);
        List<Integer> taken = subject.syscalls().numbers();
        List<Integer> unclaimed = added.stream()
                .map(Stub::number)
                .filter(number -> !taken.contains(number))
                .toList();
        Stream<Integer> others = unclaimed.isEmpty() && alias.isEmpty()
                ? USUAL_NUMBERS.stream().filter(number -> !taken.contains(number))
                : unclaimed.stream();
        Probe test = rubric.probe(call.foundBy()).orElseThrow();
        Optional<Integer> behaving =
                Stream.concat(alias.map(Stub::number).stream(), others).limit(MAX_CANDIDATES).toList().stream()
                        .filter(number -> subject.run(test, with(call, number), Naming.NEUTRAL)
                                .verdict()
                                .passed())
                        .findFirst();
        Optional<Integer> found = behaving.or(() -> alias.map(Stub::number));
        if (found.isPresent()) {
            subject.use(with(call, found.get()));
            review.add(Note.of(
                    "renamed_call",
                    "No call is named " + call.name() + ". " + describe(found.get())
                            + " was graded in its place, because of its "
                            + (behaving.isPresent() ? "behaviour" : "name")
                            + ". No points were taken for the name."));
        } else if (!unclaimed.isEmpty()) {
            review.add(Note.of(
                    "renamed_call",
                    "No call is named " + call.name() + " or behaves like it. Tried: "
                            + unclaimed.stream().map(this::describe).collect(Collectors.joining(", "))
                            + ". Look at whether one of them was meant, with other arguments."));
        } else if (subject.files().defines(call.name())) {
            review.add(Note.of(
                    "renamed_call",
                    "The programs have a function " + call.name() + ", but the system call behind it was not found."
                            + " Look at how it enters the kernel."));
        }
    }

    private String describe(int number) {
        return added.stream()
                .filter(stub -> stub.number() == number)
                .findFirst()
                .map(stub -> "The call " + stub.name() + " (number " + number + ")")
                .orElse("The call number " + number + ", which has no stub,");
    }
}
