package grade.course;

import grade.course.batch.SingleResultFinder;
import grade.course.matching.MatchedClassList;
import grade.course.matching.Person;
import grade.course.sheet.Ruling;
import grade.course.standing.AbridgedResults;
import grade.course.standing.FinalResultBuilder;
import grade.course.standing.FinalResultBuilder.Assessed;
import grade.course.store.ClassFile;
import grade.course.store.ClassStore;
import grade.report.ClassPages;
import grade.report.Export;
import grade.report.StudentPages;
import grade.result.ClassResults;
import grade.result.Note;
import grade.result.Result;
import grade.result.ResultJson;
import grade.support.AtomicFiles;
import grade.support.GraderException;
import grade.translation.Translator;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes everything in the output folder that is derived from the store. */
final class ClassPublisher {
    private static final List<String> DRAWN = List.of(SingleResultFinder.RESULT, "report.html", "defence.html");

    private final ClassStore store;
    private final ClassFile known;
    private final MatchedClassList classList;
    private final ClassStore.Published before;
    private final Translator translator;
    private final AtomicBoolean changed = new AtomicBoolean();

    ClassPublisher(ClassStore store, ClassFile known, MatchedClassList classList) {
        this.store = store;
        this.known = known;
        this.classList = classList;
        this.before = store.readPublished();
        this.translator = store.readLanguage().translator();
    }

    /**
     * An export that was once asked for is kept up to date, so that none is left with old scores.
     *
     * @param redrawAll or else only the pages of the results that have changed
     */
    Outcome publish(List<Export> asked, boolean redrawAll) {
        String drawnBy = known.fingerprint() == null ? null : known.fingerprint() + translator.digest();
        boolean redraw =
                redrawAll || before.drawnBy() == null || !before.drawnBy().equals(drawnBy);
        List<Export> exports = Arrays.stream(Export.values())
                .filter(export -> asked.contains(export) || before.exports().contains(export.name()))
                .toList();
        List<String> exportNames = exports.stream().map(Export::name).toList();
        List<Person> people = classList.withUploads();
        List<String> ids = people.stream().map(person -> person.id).toList();
        List<String> oldAndNew =
                Stream.concat(before.ids().stream(), ids.stream()).distinct().toList();
        store.write(new ClassStore.Published(ClassStore.FORMAT, oldAndNew, exportNames, null));

        List<Assessed> assessed =
                people.parallelStream().map(person -> publish(person, redraw)).toList();
        removeRowsOtherThan(ids);
        ClassResults results = results(known, classList, assessed);
        ClassPages.write(results, store.out());
        if (!exports.isEmpty() && (redraw || changed.get() || !asked.isEmpty())) {
            List<Result> whole = ids.stream()
                    .map(id -> AbridgedResults.forExports(ResultJson.read(resultFile(id))))
                    .toList();
            exports.forEach(export -> export.write(whole, store.out()));
        }
        store.write(new ClassStore.Published(ClassStore.FORMAT, ids, exportNames, drawnBy));
        return new Outcome(
                results, (int) assessed.stream().filter(Assessed::graderFailed).count());
    }

    private Assessed publish(Person person, boolean redraw) {
        Assessed assessed = new FinalResultBuilder(person, known).assess(store);
        Path file = resultFile(person.id);
        byte[] text = ResultJson.text(assessed.result()).getBytes(StandardCharsets.UTF_8);
        if (redraw
                || !holds(file, text)
                || !DRAWN.stream().map(file::resolveSibling).allMatch(Files::exists)) {
            AtomicFiles.write(file, text);
            StudentPages.write(assessed.result(), store.out().resolve(person.id), translator);
            changed.set(true);
        }
        return assessed.abridged();
    }

    static ClassResults results(ClassFile known, MatchedClassList classList, List<Assessed> assessed) {
        List<Result> results = assessed.stream().map(Assessed::result).toList();
        List<Note> review = new ArrayList<>();
        assessed.forEach(one -> review.addAll(one.review()));
        review.addAll(unusedFaults(known, assessed));
        review.addAll(mixedRubrics(results));
        List<ClassResults.Absent> absent = classList.absent().stream()
                .map(person -> new ClassResults.Absent(person.id, new FinalResultBuilder(person, known).ofAbsent()))
                .toList();
        return new ClassResults(known.policy().title(), results, absent, classList.review(review));
    }

    private static List<Note> unusedFaults(ClassFile known, List<Assessed> assessed) {
        return known.sheets().decisions().rows().stream()
                .filter(ruling -> ruling.kind() == Ruling.Kind.FAULT)
                .filter(ruling ->
                        assessed.stream().noneMatch(one -> one.faults().contains(ruling)))
                .map(ruling -> MatchedClassList.unused(
                        ruling,
                        "nobody failed a probe " + ruling.subject() + " that is worth " + ruling.value() + " or more"
                                + (ruling.observed() == null ? "" : " in that way")))
                .toList();
    }

    private static List<Note> mixedRubrics(List<Result> results) {
        Map<String, List<String>> idsByRubric = results.stream()
                .filter(result -> !result.probes().isEmpty())
                .collect(Collectors.groupingBy(
                        result -> result.origin().rubric(),
                        TreeMap::new,
                        Collectors.mapping(Result::id, Collectors.toList())));
        return idsByRubric.values().stream()
                .sorted(Comparator.comparingInt(ids -> -ids.size()))
                .skip(1)
                .map(ids -> new Note(
                        "mixed_rubrics",
                        "These were graded under another rubric than most of the class:",
                        String.join(" ", ids)))
                .toList();
    }

    /** A row goes when its file is given to a student or ignored. Its measurement stays in the store. */
    private void removeRowsOtherThan(List<String> ids) {
        for (Path folder : SingleResultFinder.folders(store.out())) {
            String id = folder.getFileName().toString();
            if (before.ids().contains(id) && !ids.contains(id)) {
                changed.set(true);
                Export.forget(id, store.out());
                remove(folder);
            }
        }
    }

    private static void remove(Path folder) {
        try {
            for (String name : DRAWN) {
                Files.deleteIfExists(folder.resolve(name));
            }
            Files.delete(folder);
        } catch (DirectoryNotEmptyException e) {
            // The teacher keeps something else in it.
        } catch (IOException e) {
            throw new GraderException("cannot remove " + folder + ": " + e, e);
        }
    }

    private Path resultFile(String id) {
        return store.out().resolve(id).resolve(SingleResultFinder.RESULT);
    }

    private static boolean holds(Path file, byte[] text) {
        try {
            return Arrays.equals(Files.readAllBytes(file), text);
        } catch (IOException e) {
            return false;
        }
    }
}
