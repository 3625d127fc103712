package grade.result;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.cfg.EnumFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import grade.support.AtomicFiles;
import grade.support.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;

/** Reads and writes {@code result.json}, and other records in the same manner. Equal records give equal bytes. */
public final class ResultJson {
    private static final DefaultIndenter INDENT = new DefaultIndenter("  ", "\n");
    private static final ObjectMapper JSON = JsonMapper.builder()
            .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
            .defaultPropertyInclusion(JsonInclude.Value.construct(JsonInclude.Include.NON_NULL, null))
            .enable(EnumFeature.WRITE_ENUMS_TO_LOWERCASE)
            .enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_ENUMS)
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .addModule(new SimpleModule()
                    .addSerializer(Double.class, new PointsSerializer())
                    .addSerializer(double.class, new PointsSerializer()))
            .defaultPrettyPrinter(new DefaultPrettyPrinter(Separators.createDefaultInstance()
                            .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                            .withArrayEmptySeparator(""))
                    .withObjectIndenter(INDENT)
                    .withArrayIndenter(INDENT))
            .build();

    private ResultJson() {}

    public static String text(Record value) {
        try {
            return JSON.writerWithDefaultPrettyPrinter().writeValueAsString(value) + "\n";
        } catch (JsonProcessingException e) {
            throw new IllegalArgumentException("not a plain record: " + value.getClass(), e);
        }
    }

    public static void write(Path file, Record value) {
        AtomicFiles.write(file, text(value));
    }

    public static Result read(Path file) {
        Result result = read(file, Result.class);
        if (result.format() > Result.FORMAT) {
            throw new InputException(file + " is in format " + result.format() + ", from a later version of grade");
        }
        if (result.format() < 1
                || Stream.of(
                                result.id(),
                                result.status(),
                                result.origin(),
                                result.gates(),
                                result.items(),
                                result.repairs(),
                                result.advice(),
                                result.review(),
                                result.changes(),
                                result.questions())
                        .anyMatch(Objects::isNull)) {
            throw new InputException(file + " is not a whole result of grade");
        }
        return result;
    }

    public static <T extends Record> T read(Path file, Class<T> type) {
        try {
            T value = JSON.readValue(Files.readAllBytes(file), type);
            if (value == null) {
                throw new InputException(file + " is damaged: it holds only null");
            }
            return value;
        } catch (JsonProcessingException e) {
            throw new InputException(file + " is damaged: " + e.getOriginalMessage(), e);
        } catch (IOException e) {
            throw new InputException("cannot read " + file + ": " + e.getMessage(), e);
        }
    }

    private static final class PointsSerializer extends JsonSerializer<Double> {
        @Override
        public void serialize(Double points, JsonGenerator out, SerializerProvider provider) throws IOException {
            out.writeNumber(Points.text(points));
        }
    }
}
