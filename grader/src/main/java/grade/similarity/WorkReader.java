package grade.similarity;

import grade.course.ClassFolder;
import grade.course.ClassView;
import grade.course.download.Downloads;
import grade.course.download.Upload;
import grade.course.sources.SourceArchive;
import grade.course.sources.SourceFile;
import grade.intake.SubmissionName;
import grade.result.ProbeResult;
import grade.result.Result;
import grade.rubric.Rubric;
import grade.support.GraderException;
import grade.support.InputException;
import grade.support.Internal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Reads the submissions to compare. One that cannot be read is left out, with the reason. */
@Internal
public final class WorkReader {
    private final Rubric rubric;
    private final Queue<String> leftOut = new ConcurrentLinkedQueue<>();
    private final Map<SourceFile, SourceFile> heldOnce = new ConcurrentHashMap<>();

    /** The rubric's limits apply to each submission. */
    public WorkReader(Rubric rubric) {
        this.rubric = rubric;
    }

    /**
     * The file that counts of each student. Its sources are kept in the folder from now on.
     *
     * @param elsewhere where to look for submissions that have moved since the batch
     */
    public List<ComparedWork> ofClass(ClassFolder folder, List<String> elsewhere) {
        return graded(folder, "", folder.sources(rubric, elsewhere)::read);
    }

    /** A folder of results, or anything that a batch takes. It is only read. */
    public List<ComparedWork> ofEarlierClass(Path input) {
        String name = input.normalize().toString();
        ClassFolder folder = new ClassFolder(input);
        List<ComparedWork> works = folder.holdsClass()
                ? graded(folder, name, folder.sources(rubric, List.of())::readWithoutKeeping)
                : ungraded(name);
        if (works.isEmpty()) {
            throw new InputException("no submission could be read in " + name);
        }
        return works;
    }

    /** A folder need not be a whole tree: it may hold examples from class. */
    public List<SourceFile> starter(String source) {
        try {
            return Files.isDirectory(Path.of(source))
                    ? SourceFile.in(Path.of(source))
                    : SourceArchive.open(scratch -> source, rubric);
        } catch (InputException e) {
            throw new InputException("cannot use the starter: " + e.getMessage(), e);
        }
    }

    public List<String> leftOut() {
        return leftOut.stream().sorted().toList();
    }

    private List<ComparedWork> graded(ClassFolder folder, String earlier, Function<Upload, List<SourceFile>> sources) {
        ClassView view = folder.view();
        return view.members().parallelStream()
                .flatMap(member -> {
                    Upload upload = member.counts();
                    Result result = member.result();
                    return upload == null || result == null
                            ? Stream.empty()
                            : read(member.id(), member.name(), earlier, result.probes(), () -> sources.apply(upload));
                })
                .toList();
    }

    private List<ComparedWork> ungraded(String input) {
        Downloads found = Downloads.find(List.of(input), rubric, List.of(), List.of());
        return found.uploads().parallelStream()
                .sorted(Comparator.comparing(Upload::label))
                .flatMap(upload -> {
                    SubmissionName name =
                            SubmissionName.of(upload.name(), rubric.gates().nameRule());
                    return read(
                            name.id(),
                            name.account().orElse(""),
                            input,
                            List.of(),
                            () -> SourceArchive.open(
                                    Objects.requireNonNull(found.sources().get(upload.key())), rubric));
                })
                .toList();
    }

    private Stream<ComparedWork> read(
            String id, String name, String earlier, List<ProbeResult> probes, Supplier<List<SourceFile>> sources) {
        try {
            List<SourceFile> files = sources.get().stream()
                    .map(file -> heldOnce.computeIfAbsent(file, first -> first))
                    .toList();
            return Stream.of(new ComparedWork(id, name, earlier, files, probes));
        } catch (InputException | GraderException e) {
            leftOut.add(new ComparedWork(id, name, earlier, List.of(), probes).label() + ": " + e.getMessage());
            return Stream.empty();
        }
    }
}
