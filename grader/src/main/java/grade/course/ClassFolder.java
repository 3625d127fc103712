package grade.course;

import grade.course.Assessment.Assessed;
import grade.course.ClassView.Member;
import grade.course.decision.DecisionsEditor;
import grade.course.download.Upload;
import grade.course.sheet.Ruling;
import grade.course.sources.SourceArchive;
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
 * An output folder that stays open while decisions are made. Each view is worked out afresh from the files, which other
 * runs and editors may change meanwhile; only the parsing of unchanged results is spared.
 */
@Internal
public final class ClassFolder {
    private static final SheetFiles REMEMBERED = new SheetFiles(null, null, null);

    private final Store store;

    public ClassFolder(Path out) {
        store = Store.caching(out);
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
            Sheet<Ruling> last = known.sheets().decisions();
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
            known = refreshed(known, new SheetFiles(named.roster(), named.responses(), file), log);
            Roll unused = new Roll(known);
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
    public ClassView view() {
        ClassFile stored = stored();
        try {
            ClassFile known = refreshed(stored, REMEMBERED, notice -> {});
            return view(known, known.equals(stored), null);
        } catch (InputException e) {
            return view(stored, true, e.getMessage());
        }
    }

    /** The class as it would be under these decisions. Throws {@link InputException} if they cannot be applied. */
    public ClassView preview(List<Ruling> decisions) {
        ClassFile known = refreshed(stored(), REMEMBERED, notice -> {});
        Sheets sheets = known.sheets();
        Sheet<Ruling> changed = new Sheet<>(
                sheets.decisions().file(), decisions, sheets.decisions().merged());
        return view(known.with(new Sheets(sheets.roster(), sheets.responses(), changed)), false, null);
    }

    /** Brings the static pages, the gradebook and the exports up to date. */
    public void publish() {
        FolderLock.holding(store, () -> {
            ClassFile known = refreshed(stored(), REMEMBERED, notice -> {});
            Roll roll = new Roll(known);
            store.write(known);
            return new Publisher(store, known, roll).publish(List.of(), false);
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

    private static ClassFile refreshed(ClassFile known, SheetFiles named, Consumer<String> log) {
        return known.with(known.sheets().refreshed(named, known.policy(), log));
    }

    private ClassView view(ClassFile known, boolean published, @Nullable String problem) {
        Roll roll = new Roll(known);
        Map<String, Long> namesakes =
                known.uploads().stream().collect(Collectors.groupingBy(Upload::name, Collectors.counting()));
        List<Assessed> all = new ArrayList<>();
        List<Member> members = new ArrayList<>();
        for (Person person : roll.withUploads()) {
            Assessed assessed = new Assessment(person, known).assess(store);
            List<String> files = Stream.concat(Stream.of(assessed.counts()), person.uploads.stream())
                    .map(upload -> namesakes.getOrDefault(upload.name(), 0L) > 1 ? upload.label() : upload.name())
                    .distinct()
                    .toList();
            List<Ruling> rulings = Stream.concat(person.rulings.stream(), assessed.faults().stream())
                    .toList();
            all.add(assessed);
            members.add(new Member(person.id, name(person), assessed.result(), assessed.counts(), files, rulings));
        }
        roll.absent()
                .forEach(person ->
                        members.add(new Member(person.id, name(person), null, null, List.of(), person.rulings)));
        members.sort(Comparator.comparing(Member::id));
        return new ClassView(
                Publisher.results(known, roll, all),
                members,
                known.sheets().decisions().own(),
                known.sheets().decisions().merged(),
                known.remarks().stream()
                        .map(remark -> new ClassView.Stray(remark.id(), remark.file()))
                        .distinct()
                        .toList(),
                published,
                problem);
    }

    private static String name(Person person) {
        return person.student == null ? "" : person.student.name();
    }
}
