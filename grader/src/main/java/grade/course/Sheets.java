package grade.course;

import grade.course.sheet.Response;
import grade.course.sheet.Ruling;
import grade.course.sheet.Student;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All that the teacher has told us. */
record Sheets(Sheet<Student> roster, Sheet<Response> responses, Sheet<Ruling> decisions) {
    static Sheets none() {
        return new Sheets(Sheet.none(), Sheet.none(), Sheet.none());
    }

    Sheets refreshed(@Nullable Path rosterFile, @Nullable Path responsesFile, @Nullable Path decisionsFile, Policy policy, Consumer<String> log) {
        return new Sheets(
                roster.refreshed(rosterFile, file -> Student.readFor(file, policy.gates()), log),
                responses.refreshed(responsesFile, file -> Response.readAll(file, policy.gates()), log),
                decisions.refreshed(
                        decisionsFile, file -> Ruling.readAll(file, policy.maxByItem(), policy.zone()), log));
    }

    Sheets with(Sheets other) {
        return new Sheets(
                roster.with(other.roster, student -> student),
                responses.with(other.responses, Response::identity),
                decisions.with(other.decisions, ruling -> List.of(ruling.matter(), ruling.value())));
    }

    List<Path> files() {
        return Stream.of(roster.file(), responses.file(), decisions.file())
                .filter(Objects::nonNull)
                .map(Path::of)
                .toList();
    }
}
