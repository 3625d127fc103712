package grade.course;

import grade.course.batch.BatchGrader;
import grade.course.batch.BatchProgress;
import grade.course.batch.SingleResultFinder;
import grade.course.batch.StoreMerger;
import grade.course.batch.UploadReconciler;
import grade.course.download.Downloads;
import grade.course.download.Upload;
import grade.course.matching.MatchedClassList;
import grade.course.store.ClassFile;
import grade.course.store.ClassLanguage;
import grade.course.store.ClassStore;
import grade.course.store.CoursePolicy;
import grade.course.store.FolderLock;
import grade.pipeline.Grader;
import grade.report.Export;
import grade.rubric.Rubric;
import grade.support.InputException;
import grade.support.Internal;
import grade.support.TerminalText;
import grade.translation.Translator;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A class and the folder of its results. */
public final class Course {
    private final ClassStore store;
    private final SheetFiles sheets;
    private final List<Export> exports;
    private final PrintWriter err;
    private UnaryOperator<ClassLanguage> language = UnaryOperator.identity();

    /** Progress and notices go to {@code err}. */
    public Course(Path out, SheetFiles sheets, List<Export> exports, PrintWriter err) {
        this.store = new ClassStore(out);
        this.sheets = sheets;
        this.exports = exports;
        this.err = err;
    }

    /**
     * Chooses the language of the students' reports from now on.
     *
     * @param code null to keep the class's
     * @param homeworks the folders that may bring translations; empty to keep the class's
     */
    @Internal
    public Course inLanguage(@Nullable String code, List<Path> homeworks) {
        language = stored -> stored.with(code, homeworks);
        return this;
    }

    /** Into the language of the class's reports. */
    @Internal
    public Translator translator() {
        return language.apply(store.readLanguage()).translator();
    }

    /** A mistake in the choice or in a catalogue is reported before the choice is stored. */
    private ClassLanguage checkedLanguage() {
        ClassLanguage chosen = language.apply(store.readLanguage());
        chosen.translator();
        return chosen;
    }

    /**
     * Adds what the inputs hold to the class, grades what is new or changed, and publishes. Every mistake in the
     * teacher's files is reported before anything is graded.
     *
     * @param terminal whether {@code err} can show a progress bar
     */
    public Outcome grade(List<String> inputs, Grader grader, int jobs, boolean terminal) {
        return FolderLock.holding(store, () -> {
            ClassLanguage chosen = checkedLanguage();
            CoursePolicy policy = CoursePolicy.of(grader.rubric());
            String fingerprint = grader.fingerprint();
            ClassFile known =
                    withSheets(store.readClass().orElse(ClassFile.empty(policy)).under(policy, fingerprint));
            List<Path> ours = new ArrayList<>(known.sheets().files());
            ours.add(store.out());
            Downloads found = Downloads.find(inputs, grader.rubric(), known.uploads(), ours);
            if (found.uploads().isEmpty()) {
                throw new InputException("no submission was found in " + String.join(", ", inputs));
            }
            known = UploadReconciler.add(found, known, store);
            MatchedClassList classList = new MatchedClassList(known);
            List<Upload> due = classList.withUploads().parallelStream()
                    .flatMap(person -> person.uploads.stream())
                    .filter(upload -> found.sources().containsKey(upload.key()))
                    .filter(upload -> !store.read(upload).isCurrent(upload, fingerprint))
                    .toList();
            log("Found " + found.uploads().size() + " submissions; " + due.size() + " to grade.");
            if (!due.isEmpty()) {
                log("Checking this machine and the rubric.");
                grader.checkHealth();
            }
            store.write(known);
            store.write(chosen);
            if (!due.isEmpty()) {
                try (BatchProgress progress = new BatchProgress(err, terminal, due.size())) {
                    new BatchGrader(grader, store, known, found.sources()).grade(due, jobs, progress);
                }
            }
            return new ClassPublisher(store, known, classList).publish(exports, false);
        });
    }

    /**
     * Copies in the results of the other folders, and publishes again without grading anything.
     *
     * @param rubric replaces the stored deadlines and form fields; null to keep them
     * @param bundled used if no folder has any stored
     */
    public Outcome report(List<Path> otherFolders, @Nullable Rubric rubric, Supplier<Rubric> bundled) {
        List<ClassStore> others = otherFolders.stream().map(ClassStore::new).toList();
        (others.isEmpty() ? List.of(store) : others).forEach(Course::requireResults);
        return FolderLock.holding(store, () -> {
            ClassLanguage chosen = checkedLanguage();
            ClassFile own = store.readClass().orElseGet(() -> ClassFile.empty(policyOf(others, bundled)));
            StoreMerger merger = new StoreMerger(
                    store,
                    withSheets(rubric == null ? own : own.under(CoursePolicy.of(rubric), own.fingerprint())),
                    this::log);
            merger.addOwnSingles();
            others.forEach(merger::add);
            ClassFile known = merger.merged();
            MatchedClassList classList = new MatchedClassList(known);
            store.write(known);
            store.write(chosen);
            return new ClassPublisher(store, known, classList).publish(exports, true);
        });
    }

    private ClassFile withSheets(ClassFile stored) {
        return sheets.readInto(stored, this::log);
    }

    private static CoursePolicy policyOf(List<ClassStore> stores, Supplier<Rubric> bundled) {
        return stores.stream()
                .map(ClassStore::readClass)
                .flatMap(Optional::stream)
                .map(ClassFile::policy)
                .findFirst()
                .orElseGet(() -> CoursePolicy.of(bundled.get()));
    }

    private static void requireResults(ClassStore folder) {
        if (!Files.isDirectory(folder.out())) {
            throw new InputException("there is no folder " + folder.out());
        }
        if (folder.readClass().isEmpty()
                && SingleResultFinder.in(folder, notice -> {}).isEmpty()) {
            throw new InputException(folder.out() + " holds neither the " + ClassStore.FOLDER
                    + " of a batch nor the whole" + " result of a single submission");
        }
    }

    private void log(String notice) {
        err.println(TerminalText.line(notice));
    }
}
