package grade.probe.discovery;

import grade.guest.Syscalls;
import grade.guest.SystemFiles;
import grade.guest.image.Stub;
import grade.result.Note;
import grade.rubric.Probe;
import grade.rubric.Rubric;
import grade.support.Internal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the numbers of the homework's system calls: by name, by alias, or by how the unknown calls behave. */
@Internal
public final class CallFinder {
    private static final int MAX_CANDIDATES = 8;

    /** With no stub to go by, the numbers that follow xv6's own are tried. */
    private static final List<Integer> USUAL_NUMBERS = List.of(22, 23, 24);

    private final Rubric rubric;
    private final SystemFiles files;
    private final BiPredicate<Probe, Syscalls> passes;
    private final List<Stub> added;
    private final List<Note> review = new ArrayList<>();
    private Syscalls syscalls;

    /** {@code passes} runs a probe with calls that are numbered so. */
    public CallFinder(Rubric rubric, SystemFiles files, BiPredicate<Probe, Syscalls> passes) {
        this.rubric = rubric;
        this.files = files;
        this.passes = passes;
        added = files.stubs().stream()
                .filter(stub -> !Syscalls.STANDARD.contains(stub.name()))
                .toList();
        syscalls = Syscalls.standard(files.stubs());
    }

    public Syscalls find() {
        for (Rubric.NewCall call : rubric.calls()) {
            syscalls = with(call, named(call).map(Stub::number).orElse(Syscalls.MISSING));
        }
        for (Rubric.NewCall call : rubric.calls()) {
            if (added.stream().noneMatch(stub -> stub.name().equals(call.name()))) {
                search(call);
            }
        }
        return syscalls;
    }

    /** What a teacher should confirm about the calls that were found. */
    public List<Note> review() {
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
        return syscalls.with(new Syscalls.Syscall(call.name(), number, call.arguments()));
    }

    private void search(Rubric.NewCall call) {
        Optional<Stub> alias = named(call);
        List<Integer> taken = syscalls.numbers();
        List<Integer> unclaimed = added.stream()
                .map(Stub::number)
                .filter(number -> !taken.contains(number))
                .toList();
        Stream<Integer> others = unclaimed.isEmpty() && alias.isEmpty()
                ? USUAL_NUMBERS.stream().filter(number -> !taken.contains(number))
                : unclaimed.stream();
        Optional<Probe> test = Optional.ofNullable(call.foundBy()).flatMap(rubric::probe);
        Optional<Integer> behaving =
                Stream.concat(alias.map(Stub::number).stream(), others).limit(MAX_CANDIDATES).toList().stream()
                        .filter(number -> test.isPresent() && passes.test(test.get(), with(call, number)))
                        .findFirst();
        Optional<Integer> found = behaving.or(() -> alias.map(Stub::number));
        if (found.isPresent()) {
            syscalls = with(call, found.get());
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
                            + added.stream()
                                    .filter(stub -> unclaimed.contains(stub.number()))
                                    .map(Stub::name)
                                    .distinct()
                                    .collect(Collectors.joining(", "))
                            + ". Look at whether one of them was meant, with other arguments."));
        } else if (files.defines(call.name())) {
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
