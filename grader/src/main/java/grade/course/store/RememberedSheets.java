package grade.course.store;

import grade.course.sheet.Response;
import grade.course.sheet.Ruling;
import grade.course.sheet.Student;
import grade.support.Internal;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All that the teacher has told us. */
@Internal
public record RememberedSheets(
        RememberedSheet<Student> roster, RememberedSheet<Response> responses, RememberedSheet<Ruling> decisions) {
    static RememberedSheets none() {
        return new RememberedSheets(RememberedSheet.none(), RememberedSheet.none(), RememberedSheet.none());
    }

    public RememberedSheets refreshed(
            @Nullable Path rosterFile,
            @Nullable Path responsesFile,
            @Nullable Path decisionsFile,
            CoursePolicy policy,
            Consumer<String> log) {
        return new RememberedSheets(
                roster.refreshed(rosterFile, file -> Student.readFor(file, policy.gates()), log),
                responses.refreshed(responsesFile, file -> Response.readAll(file, policy.gates()), log),
                decisions.refreshed(
                        decisionsFile, file -> Ruling.readAll(file, policy.maxByItem(), policy.zone()), log));
    }

    public RememberedSheets with(RememberedSheets other) {
        return new RememberedSheets(
                roster.with(other.roster, student -> student),
                responses.with(other.responses, Response::identity),
                decisions.with(other.decisions, ruling -> List.of(ruling.matter(), ruling.value())));
    }

    public List<Path> files() {
        return Stream.of(roster.file(), responses.file(), decisions.file())
                .filter(Objects::nonNull)
                .map(Path::of)
                .toList();
    }
}
