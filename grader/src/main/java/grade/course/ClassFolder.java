package grade.course;

import grade.course.ClassView.Member;
import grade.course.decision.DecisionsEditor;
import grade.course.download.Upload;
import grade.course.matching.MatchedClassList;
import grade.course.matching.Person;
import grade.course.sheet.Ruling;
import grade.course.sources.SourceArchive;
import grade.course.standing.FinalResultBuilder;
import grade.course.standing.FinalResultBuilder.Assessed;
import grade.course.store.ClassFile;
import grade.course.store.ClassStore;
import grade.course.store.CoursePolicy;
import grade.course.store.FolderLock;
import grade.course.store.Measurement;
import grade.course.store.RememberedSheet;
import grade.course.store.RememberedSheets;
import grade.rubric.Rubric;
import grade.support.AtomicFiles;
import grade.support.InputException;
import grade.support.Internal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An output folder that stays open while decisions are made. Other runs and editors may change its files meanwhile, and
 * each view is of the files as they are.
 */
@Internal
public final class ClassFolder {
    private static final SheetFiles REMEMBERED = new SheetFiles(null, null, null);

    private final ClassStore store;
    private final LastAnswer<RememberedSheets> tables = new LastAnswer<>();
    private final LastAnswer<ClassView> assessment = new LastAnswer<>();

    /** Spares working out again what follows from the same inputs. */
    private static final class LastAnswer<T> {
        private List<?> inputs = List.of();
        private @Nullable T answer;

        T to(List<?> asked, Supplier<T> work) {
            if (answer == null || !asked.equals(inputs)) {
                answer = work.get();
                inputs = asked;
            }
            return answer;
        }
    }

    public ClassFolder(Path out) {
        store = ClassStore.caching(out);
    }

    public Path path() {
        return store.out();
    }

    public boolean holdsClass() {
        return store.readClass().isPresent();
    }

    /** Runs the work while no other review of the folder can start. Batches and reports still can. */
    public <T> T whileReviewing(Supplier<T> work) {
        stored();
        return FolderLock.holdingForReview(store, work);
    }

    /**
     * Takes in the named files, and sees to it that the folder remembers a decisions file that exists. In place of one
     * that is gone it writes another, with all that the old one held.
     */
    public void prepare(SheetFiles named, Consumer<String> log) {
        FolderLock.holding(store, () -> {
            ClassFile known = stored();
            RememberedSheet<Ruling> last = known.sheets().decisions();
            Path file = named.decisions();
            if (file == null) {
                boolean there = last.file() != null && Files.isRegularFile(Path.of(last.file()));
                file = there
                        ? Path.of(Objects.requireNonNull(last.file()))
                        : store.out().resolve("decisions.yaml");
                if (!there && !last.own().isEmpty() && Files.exists(file)) {
                    throw new InputException(last.file() + " is gone; name the file that replaces it with --decisions");
                }
            }
            if (!Files.exists(file)) {
                AtomicFiles.write(file, editor(file, known).textOf(last.own()));
                log.accept("Made " + file
                        + (last.own().isEmpty() ? "." : ", with the decisions that " + last.file() + " last held."));
            }
            known = new SheetFiles(named.roster(), named.responses(), file).readInto(known, log);
            MatchedClassList unused = new MatchedClassList(known);
            store.write(known);
            return known;
        });
    }

    public DecisionsEditor editor() {
        ClassFile known = stored();
        String file = known.sheets().decisions().file();
        if (file == null) {
            throw new InputException(store.out() + " no longer has a decisions file; start the review again");
        }
        return editor(Path.of(file), known);
    }

    /** The class by its files as they are now. */
    public synchronized ClassView view() {
        ClassFile stored = stored();
        try {
            ClassFile known = current(stored);
            return assessed(known).with(known.equals(stored), null);
        } catch (InputException e) {
            return assessed(stored).with(true, e.getMessage());
        }
    }

    /** The class as it would be under these decisions. Throws {@link InputException} if they cannot be applied. */
    public synchronized ClassView preview(List<Ruling> decisions) {
        return assessed(withDecisions(withTables(stored()), decisions));
    }

    /** Brings the static pages, the gradebook and the exports up to date. */
    public void publish() {
        FolderLock.holding(store, () -> {
            ClassFile known = REMEMBERED.readInto(stored(), notice -> {});
            MatchedClassList classList = new MatchedClassList(known);
            store.write(known);
            return new ClassPublisher(store, known, classList).publish(List.of(), false);
        });
    }

    /**
     * The students' files, which are looked for where the batch found them.
     *
     * @param elsewhere further inputs to look in
     */
    public SourceArchive sources(Rubric rubric, List<String> elsewhere) {
        return new SourceArchive(
                store.folder().resolve("sources"), rubric, stored().uploads(), elsewhere, this::gradedPath);
    }

    private String gradedPath(Upload upload) {
        String option = "--path=";
        return Stream.ofNullable(store.read(upload).graded())
                .flatMap(graded -> graded.result().origin().options().stream())
                .filter(word -> word.startsWith(option))
                .map(word -> word.substring(option.length()))
                .findFirst()
                .orElse("");
    }

    private static DecisionsEditor editor(Path file, ClassFile known) {
        return new DecisionsEditor(
                file, known.policy().maxByItem(), known.policy().zone());
    }

    private ClassFile stored() {
        return store.readClass()
                .orElseThrow(() -> new InputException(store.out() + " holds no graded class; run 'grade batch' first"));
    }

    private ClassFile current(ClassFile stored) {
        CoursePolicy policy = stored.policy();
        RememberedSheet<Ruling> decisions = stored.sheets()
                .decisions()
                .refreshed(null, file -> Ruling.readAll(file, policy.maxByItem(), policy.zone()), notice -> {});
        return withDecisions(withTables(stored), decisions.own());
    }

    /** With the roster and the responses as their files are now. */
    private ClassFile withTables(ClassFile stored) {
        RememberedSheets old =
                new RememberedSheets(stored.sheets().roster(), stored.sheets().responses(), RememberedSheet.none());
        List<?> inputs = List.of(
                old,
                stored.policy(),
                old.files().stream().map(ClassStore::stamp).toList());
        RememberedSheets now = tables.to(inputs, () -> old.refreshed(null, null, null, stored.policy(), notice -> {}));
        return stored.with(new RememberedSheets(
                now.roster(), now.responses(), stored.sheets().decisions()));
    }

    private static ClassFile withDecisions(ClassFile known, List<Ruling> own) {
        RememberedSheets sheets = known.sheets();
        RememberedSheet<Ruling> decisions = new RememberedSheet<>(
                sheets.decisions().file(), own, sheets.decisions().merged());
        return known.with(new RememberedSheets(sheets.roster(), sheets.responses(), decisions));
    }

    private ClassView assessed(ClassFile known) {
        List<Measurement> measured = known.uploads().stream().map(store::read).toList();
        return assessment.to(List.of(known, measured), () -> assess(known));
    }

    private ClassView assess(ClassFile known) {
        MatchedClassList classList = new MatchedClassList(known);
        Map<String, Long> namesakes =
                known.uploads().stream().collect(Collectors.groupingBy(Upload::name, Collectors.counting()));
        List<Assessed> all = new ArrayList<>();
        List<Member> members = new ArrayList<>();
        for (Person person : classList.withUploads()) {
            Assessed assessed = new FinalResultBuilder(person, known).assess(store);
            List<String> files = Stream.concat(Stream.of(assessed.counts()), person.uploads.stream())
                    .map(upload -> namesakes.getOrDefault(upload.name(), 0L) > 1 ? upload.label() : upload.name())
                    .distinct()
                    .toList();
            List<Ruling> rulings = Stream.concat(person.rulings.stream(), assessed.faults().stream())
                    .toList();
            all.add(assessed);
            members.add(new Member(person.id, name(person), assessed.result(), assessed.counts(), files, rulings));
        }
        classList
                .absent()
                .forEach(person ->
                        members.add(new Member(person.id, name(person), null, null, List.of(), person.rulings)));
        members.sort(Comparator.comparing(Member::id));
        return new ClassView(
                ClassPublisher.results(known, classList, all),
                members,
                known.sheets().decisions().own(),
                known.sheets().decisions().merged(),
                known.remarks().stream()
                        .map(remark -> new ClassView.Stray(remark.id(), remark.file()))
                        .distinct()
                        .toList(),
                false,
                null);
    }

    private static String name(Person person) {
        return person.student == null ? "" : person.student.name();
    }
}
