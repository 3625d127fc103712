package grade.similarity;

import grade.course.sources.SourceFile;
import grade.result.ProbeResult;
import grade.result.Symptom;
import grade.similarity.OwnCode.ShapedFile;
import grade.support.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Takes away what students were given: the starter, or for a class whose starter is not known, what most of it shares. */
final class StarterFilter {
    /** What two share may as well be copied. */
    private static final int SMALLEST_MAJORITY = 3;

    private final Map<String, CodeShape> shapeByText = new ConcurrentHashMap<>();
    private final Set<Long> givenRuns = new HashSet<>();
    private final Set<Clue> givenClues = new HashSet<>();

    private StarterFilter() {}

    static List<OwnCode> ownCode(List<ComparedWork> works, List<SourceFile> starter) {
        if (starter.isEmpty() && works.size() < SMALLEST_MAJORITY) {
            throw new InputException("fewer than " + SMALLEST_MAJORITY
                    + " submissions do not show what the class was given; name it with --starter");
        }
        StarterFilter filter = new StarterFilter();
        works.parallelStream().forEach(work -> filter.shaped(work.files()));
        filter.runs(starter).forEach(filter.givenRuns::add);
        filter.clues(starter).forEach(filter.givenClues::add);
        Map<String, List<ComparedWork>> classes = works.stream().collect(Collectors.groupingBy(ComparedWork::earlier));
        if (!starter.isEmpty()) {
            classes.remove("");
        } else if (classes.size() > 1) {
            filter.giveWhatMostShare(works);
        }
        classes.values().forEach(filter::giveWhatMostShare);
        return works.parallelStream().map(filter::ownCode).toList();
    }

    private void giveWhatMostShare(List<ComparedWork> works) {
        givenRuns.addAll(heldByMost(works, this::runs));
        givenClues.addAll(heldByMost(works, this::clues));
    }

    private static <T> Collection<T> heldByMost(List<ComparedWork> works, Function<List<SourceFile>, Stream<T>> parts) {
        Map<T, Integer> holders = new HashMap<>();
        works.forEach(
                work -> parts.apply(work.files()).distinct().forEach(part -> holders.merge(part, 1, Integer::sum)));
        holders.values().removeIf(count -> count < SMALLEST_MAJORITY || 2 * count <= works.size());
        return holders.keySet();
    }

    private OwnCode ownCode(ComparedWork work) {
        Set<Long> runs =
                runs(work.files()).filter(run -> !givenRuns.contains(run)).collect(Collectors.toSet());
        Set<Clue> clues = new LinkedHashSet<>();
        work.probes().stream()
                .filter(probe -> probe.status() == ProbeResult.Status.FAILED)
                .forEach(probe ->
                        clues.add(new Clue(Clue.Kind.FAULT, probe.id() + ": " + Symptom.of(probe.observed()))));
        clues(work.files()).filter(clue -> !givenClues.contains(clue)).forEach(clues::add);
        List<ShapedFile> files = new ArrayList<>();
        for (ShapedFile file : shaped(work.files())) {
            if (Arrays.stream(file.shape().runs()).anyMatch(runs::contains)) {
                files.add(file);
                clues.add(new Clue(
                        Clue.Kind.FILE,
                        file.source().path(),
                        file.source().text().hashCode()));
            }
        }
        return new OwnCode(work, files, runs, clues);
    }

    private Stream<Long> runs(List<SourceFile> files) {
        return shaped(files).stream()
                .flatMap(file -> Arrays.stream(file.shape().runs()).boxed());
    }

    private Stream<Clue> clues(List<SourceFile> files) {
        return shaped(files).stream().flatMap(file -> file.shape().clues().stream());
    }

    private List<ShapedFile> shaped(List<SourceFile> files) {
        return files.stream()
                .filter(file -> file.path().endsWith(".c") || file.path().endsWith(".h"))
                .map(file -> new ShapedFile(file, shapeByText.computeIfAbsent(file.text(), CodeShape::of)))
                .toList();
    }
}
