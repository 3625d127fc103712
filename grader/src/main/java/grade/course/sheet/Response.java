package grade.course.sheet;

import grade.rubric.Gates;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One response to the form. A text is empty where the form has no such column, or it was not filled in.
 *
 * @param where the file and line
 * @param time in seconds since 1970
 * @param index as it was typed
 * @param blank the fields that the rubric requires and that were left empty
 * @param laterReading what else the time can mean, if its zone can be read in two ways
 */
public record Response(
        String where,
        long time,
        String index,
        String name,
        String email,
        List<String> blank,
        @Nullable Long laterReading) {
    public Response(String where, long time, String index, String name, String email, List<String> blank) {
        this(where, time, index, name, email, blank, null);
    }

    /** Throws {@link grade.support.InputException} with the line of the first mistake. */
    public static List<Response> readAll(Path responses, Gates gates) {
        Table table = Table.read(responses, List.of(Column.TIMESTAMP, Column.INDEX));
        Map<String, Integer> required = new LinkedHashMap<>();
        gates.requiredFields().forEach(field -> required.put(field, place(table, field)));
        Timestamps times = new Timestamps(
                table.rows().stream()
                        .map(row -> table.cell(row, Column.TIMESTAMP))
                        .toList(),
                ZoneId.of(gates.deadlines().zone()));
        List<Response> all = new ArrayList<>();
        for (Table.Row row : table.rows()) {
            List<Instant> readings = readings(table, row, times);
            all.add(new Response(
                    table.where(row),
                    readings.get(0).getEpochSecond(),
                    table.cell(row, Column.INDEX),
                    table.name(row),
                    table.cell(row, Column.EMAIL),
                    required.entrySet().stream()
                            .filter(field -> row.cell(field.getValue()).isEmpty())
                            .map(Map.Entry::getKey)
                            .toList(),
                    readings.size() == 1
                            ? null
                            : readings.get(readings.size() - 1).getEpochSecond()));
        }
        return List.copyOf(all);
    }

    /** Equal for one response in two downloads of the form. */
    public String identity() {
        return time + " " + Words.phrase(index) + " " + Words.phrase(email);
    }

    private static List<Instant> readings(Table table, Table.Row row, Timestamps times) {
        try {
            return times.readings(table.cell(row, Column.TIMESTAMP), null);
        } catch (DateTimeException e) {
            throw table.mistake(row, String.valueOf(e.getMessage()));
        }
    }

    private static int place(Table table, String field) {
        List<String> headers = table.header().cells();
        return Column.named(field)
                .map(table::place)
                .filter(place -> place >= 0)
                .or(() -> IntStream.range(0, headers.size())
                        .filter(place -> Words.phrase(headers.get(place)).equals(Words.phrase(field)))
                        .boxed()
                        .findFirst())
                .orElseThrow(() -> table.mistake(
                        table.header(), "the header lacks '" + field + "', which the rubric's form gate requires"));
    }
}
