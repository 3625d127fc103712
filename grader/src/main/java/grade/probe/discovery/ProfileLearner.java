package grade.probe.discovery;

import grade.guest.ArgumentLayout;
import grade.guest.Syscalls;
import grade.guest.SystemFiles;
import grade.probe.program.ProgramLaunch;
import grade.probe.program.SubmissionProfile;
import grade.rubric.Adaptation;
import grade.rubric.Probe;
import grade.rubric.Rubric;
import grade.support.Internal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Works out how a submission wants to be used. Where one of the rubric's goals fails, it is repeated as the student's own
 * programs do things, and in each of the rubric's other ways. The change that makes it pass is kept.
 */
@Internal
public final class ProfileLearner {
    private static final int MAX_PERMUTED_ARGUMENTS = 4;

    private final Rubric rubric;
    private final SystemFiles files;
    private final BiPredicate<String, SubmissionProfile> passes;
    private final Supplier<ObservedRun> observer;
    private final List<Departure> departures = new ArrayList<>();
    private @Nullable ObservedRun observed;

    /** One thing to do differently. */
    private record Change(
            String kind,
            String when,
            @Nullable String chargedTo,
            boolean credible,
            UnaryOperator<SubmissionProfile> apply) {}

    /** {@code passes} runs a probe and its prerequisites. {@code observer} runs the student's programs, if need be. */
    public ProfileLearner(
            Rubric rubric,
            SystemFiles files,
            BiPredicate<String, SubmissionProfile> passes,
            Supplier<ObservedRun> observer) {
        this.rubric = rubric;
        this.files = files;
        this.passes = passes;
        this.observer = observer;
    }

    public SubmissionProfile learn(SubmissionProfile neutral) {
        SubmissionProfile profile = neutral;
        List<String> reached = new ArrayList<>();
        for (Adaptation.Goal goal : rubric.adaptation().until()) {
            SubmissionProfile before = profile;
            Probe probe = rubric.probe(goal.passes()).orElseThrow();
            if (!isWorthTrying(probe, before)) {
                continue;
            }
            List<String> wanted =
                    Stream.concat(Stream.of(probe.id()), reached.stream()).toList();
            Predicate<List<Change>> works =
                    changes -> wanted.stream().allMatch(id -> passes.test(id, apply(changes, before)));
            Optional<List<Change>> found = works.test(List.of()) ? Optional.of(List.of()) : best(before, works);
            if (found.isPresent()) {
                reached.add(probe.id());
                profile = apply(found.get(), before);
                for (Change change : found.get()) {
                    String charged = change.chargedTo() == null ? goal.chargedTo() : change.chargedTo();
                    departures.add(new Departure(change.kind(), change.when(), probe, before, charged));
                }
            }
        }
        return profile;
    }

    public List<Departure> departures() {
        return departures;
    }

    /** A change may pass one goal by luck, so of those that do, the first that passes the most goals is taken. */
    private Optional<List<Change>> best(SubmissionProfile profile, Predicate<List<Change>> works) {
        List<Adaptation.Goal> goals = rubric.adaptation().until();
        List<Change> best = null;
        long most = 0;
        for (List<Change> changes : candidates(profile)) {
            if (most == goals.size() || (best != null && changes.size() > best.size())) {
                break;
            }
            long passed = works.test(changes)
                    ? goals.stream()
                            .filter(goal -> passes.test(goal.passes(), apply(changes, profile)))
                            .count()
                    : 0;
            // Swapped arguments can pass some goals by luck, so the student's own calls must bear them out.
            boolean credible = passed == goals.size() || changes.stream().allMatch(Change::credible);
            if (passed > most && credible) {
                best = changes;
                most = passed;
            }
        }
        return Optional.ofNullable(best);
    }

    /** Nothing helps where a prerequisite fails, or where the call that the probe stands for is not there. */
    private boolean isWorthTrying(Probe goal, SubmissionProfile profile) {
        return goal.requires().stream().allMatch(id -> passes.test(id, profile))
                && rubric.calls().stream()
                        .filter(call -> goal.id().equals(call.foundBy()))
                        .allMatch(call -> profile.syscalls().numberOf(call.name()) != Syscalls.MISSING);
    }

    private static SubmissionProfile apply(List<Change> changes, SubmissionProfile profile) {
        SubmissionProfile changed = profile;
        for (Change change : changes) {
            changed = change.apply().apply(changed);
        }
        return changed;
    }

    /** Each change alone. Pairs are many, so they are tried only where the student's programs show that there is a way. */
    private List<List<Change>> candidates(SubmissionProfile profile) {
        if (observed == null) {
            observed = observer.get();
        }
        List<Change> changes = new ArrayList<>();
        for (Rubric.NewCall call : rubric.calls()) {
            changes.addAll(layouts(call, observed, profile));
        }
        launches(observed)
                .forEach(launch -> changes.add(new Change(
                        "program_names",
                        "it is called " + launch.parent() + " and starts its child with exec(\"" + launch.childPath()
                                + "\", {" + String.join(", ", launch.arguments()) + "})",
                        null,
                        true,
                        other -> other.with(launch))));
        for (Adaptation.Way way : rubric.adaptation().ways()) {
            changes.add(new Change("adapted", way.when(), way.chargedTo(), true, other -> other.withWay(way.id())));
        }
        List<List<Change>> candidates =
                new ArrayList<>(changes.stream().map(List::of).toList());
        for (int first = 0; first < changes.size() && observed.sharesFrames(); first++) {
            for (Change second : changes.subList(first + 1, changes.size())) {
                candidates.add(List.of(changes.get(first), second));
            }
        }
        return candidates;
    }

    /** As the student's programs start each other; if they do not, as the homework's text says that they should. */
    private List<ProgramLaunch> launches(ObservedRun run) {
        return !run.launches().isEmpty()
                ? run.launches()
                : rubric.programs().stream()
                        .skip(1)
                        .map(child -> new ProgramLaunch(
                                "/",
                                rubric.programs().get(0).name(),
                                files.pathOf(child.name()),
                                List.of(child.name())))
                        .toList();
    }

    /** The call's arguments in each other order, and followed by what the student's program passes after them. */
    private List<Change> layouts(Rubric.NewCall call, ObservedRun run, SubmissionProfile profile) {
        int count = call.arguments().size();
        if (count > MAX_PERMUTED_ARGUMENTS || profile.syscalls().numberOf(call.name()) == Syscalls.MISSING) {
            return List.of();
        }
        List<Integer> extras = run.usesOf(call)
                .limit(1)
                .flatMap(seen ->
                        IntStream.range(count, ArgumentLayout.MAX_ARGUMENTS).mapToObj(seen.call()::argument))
                .toList();
        String charged = rubric.adaptation().until().stream()
                .filter(goal -> goal.passes().equals(call.foundBy()))
                .flatMap(goal -> Stream.ofNullable(goal.chargedTo()))
                .findFirst()
                .orElse(null);
        List<Change> changes = new ArrayList<>();
        for (List<Integer> order :
                permutations(IntStream.range(0, count).boxed().toList())) {
            String listed = IntStream.range(0, count)
                    .mapToObj(position ->
                            call.arguments().get(order.indexOf(position)).name().toLowerCase(Locale.ROOT))
                    .collect(Collectors.joining(", "));
            boolean asAsked = order.equals(order.stream().sorted().toList());
            if (!asAsked || !extras.isEmpty()) {
                changes.add(new Change(
                        "signature",
                        asAsked
                                ? call.name() + " is given the further arguments that the student's program passes"
                                : call.name() + " is given its arguments as (" + listed + ")",
                        charged,
                        run.fits(call, order),
                        other -> other.with(other.syscalls().with(call.name(), new ArgumentLayout(order, extras)))));
            }
        }
        return changes;
    }

    private static List<List<Integer>> permutations(List<Integer> items) {
        if (items.isEmpty()) {
            return List.of(List.of());
        }
        return items.stream()
                .flatMap(first -> permutations(items.stream()
                                .filter(item -> !item.equals(first))
                                .toList())
                        .stream()
                        .map(rest ->
                                Stream.concat(Stream.of(first), rest.stream()).toList()))
                .toList();
    }
}
