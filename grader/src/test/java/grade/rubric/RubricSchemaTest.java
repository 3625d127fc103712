package grade.rubric;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import grade.support.Installation;
import grade.support.TextFiles;
import java.io.IOException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** docs/rubric.schema.json says what the reader takes. */
class RubricSchemaTest {
    private static final Installation HOME = Installation.current();
    private static final String TEXT = TextFiles.read(HOME.home().resolve("docs/rubric.schema.json"));
    private static final Schema SCHEMA = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
            .getSchema(TEXT, InputFormat.JSON);

    @Test
    void itHasExactlyTheKeysOfTheRecords() throws IOException {
        JsonNode root = new ObjectMapper().readTree(TEXT);
        compare(Rubric.class, root, root);
    }

    private static void compare(Type type, JsonNode given, JsonNode root) {
        JsonNode schema = given.has("$ref") ? root.at(given.get("$ref").asText().substring(1)) : given;
        if (type instanceof ParameterizedType list) {
            compare(list.getActualTypeArguments()[0], schema.path("items"), root);
        } else if (type instanceof Class<?> record && record.isRecord()) {
            Map<String, Type> keys = new TreeMap<>();
            for (RecordComponent component : record.getRecordComponents()) {
                keys.put(
                        component.getName().replaceAll("[A-Z]", "_$0").toLowerCase(Locale.ROOT),
                        component.getGenericType());
            }
            assertThat(schema.path("properties").fieldNames())
                    .toIterable()
                    .as("the keys of %s", record)
                    .containsExactlyInAnyOrderElementsOf(keys.keySet());
            keys.forEach((key, part) -> compare(part, schema.get("properties").get(key), root));
        }
    }

    @Test
    void everyRubricOfOursFitsIt() {
        assertThat(Stream.concat(
                        HomeworkFolder.bundled(HOME).stream().map(HomeworkFolder::rubric),
                        Stream.of(HOME.home().resolve("packaging/homework-template/rubric.yaml"))))
                .allSatisfy(rubric -> assertThat(SCHEMA.validate(TextFiles.read(rubric), InputFormat.YAML))
                        .isEmpty());
    }

    @Test
    void aMisspeltKeyDoesNot() {
        assertThat(SCHEMA.validate(TextFiles.read(HOME.rubric()).replace("hint:", "hnit:"), InputFormat.YAML))
                .isNotEmpty();
    }
}
