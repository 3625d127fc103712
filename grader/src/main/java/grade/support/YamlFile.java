package grade.support;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.cfg.EnumFeature;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import com.fasterxml.jackson.databind.exc.UnrecognizedPropertyException;
import com.fasterxml.jackson.databind.exc.ValueInstantiationException;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.lang.reflect.RecordComponent;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.error.MarkedYAMLException;

/**
 * A YAML file bound to records, whose mistakes are reported with their lines. Keys are in snake case, in any letter
 * case. A list left out is empty; any other key is required unless its component is {@code @Nullable}.
 */
public final class YamlFile {
    private static final ObjectMapper YAML = YAMLMapper.builder()
            .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
            .enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_PROPERTIES, MapperFeature.ACCEPT_CASE_INSENSITIVE_ENUMS)
            .enable(DeserializationFeature.ACCEPT_SINGLE_VALUE_AS_ARRAY)
            .enable(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES)
            .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
            .enable(EnumFeature.WRITE_ENUMS_TO_LOWERCASE)
            .withConfigOverride(
                    List.class, lists -> lists.setSetterInfo(JsonSetter.Value.construct(Nulls.AS_EMPTY, Nulls.FAIL)))
            .build();

    private final Path file;
    private final String text;

    private YamlFile(Path file, String text) {
        this.file = file;
        this.text = text;
    }

    public static YamlFile read(Path file) {
        return new YamlFile(file, TextFiles.read(file));
    }

    /** A text that is meant for the file, and need not be in it yet. */
    @Internal
    public static YamlFile of(Path file, String text) {
        return new YamlFile(file, text);
    }

    public <T> T bind(Class<T> type) {
        return bind(type, YAML.createObjectNode());
    }

    /** The keys that the file leaves out, at any depth, take their values from a record of the same shape. */
    @Internal
    public <T> T bind(Class<T> type, Record defaults) {
        return bind(type, YAML.<JsonNode>valueToTree(defaults));
    }

    private <T> T bind(Class<T> type, JsonNode defaults) {
        try (JsonParser parser = YAML.createParser(text).enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION)) {
            JsonNode tree = YAML.readTree(parser);
            if (tree == null || tree.isNull()) {
                throw new InputException(file + ": the file is empty");
            }
            keepLeadingZeros(tree);
            fillIn(tree, defaults);
            // A misspelt key would otherwise be reported as the number that it leaves missing.
            YAML.reader()
                    .without(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES)
                    .treeToValue(tree, type);
            T value = YAML.treeToValue(tree, type);
            requireKeys(value, "");
            return value;
        } catch (JsonMappingException e) {
            throw mistake(pointer(e), explain(e));
        } catch (JsonProcessingException e) {
            if (e.getCause() instanceof MarkedYAMLException marked && marked.getProblemMark() != null) {
                throw mistakeAt(marked.getProblemMark().getLine() + 1, marked.getProblem());
            }
            throw mistakeAt(e.getLocation() == null ? 1 : e.getLocation().getLineNr(), e.getOriginalMessage());
        } catch (IOException e) {
            throw new InputException(file + ": " + e.getMessage(), e);
        }
    }

    private static void fillIn(JsonNode tree, JsonNode defaults) {
        if (tree instanceof ObjectNode keys) {
            for (Map.Entry<String, JsonNode> fallback : defaults.properties()) {
                String key = keys.properties().stream()
                        .map(Map.Entry::getKey)
                        .filter(fallback.getKey()::equalsIgnoreCase)
                        .findFirst()
                        .orElse(fallback.getKey());
                if (!keys.has(key)
                        || (keys.get(key).isNull() && fallback.getValue().isObject())) {
                    keys.set(key, fallback.getValue());
                } else {
                    fillIn(keys.get(key), fallback.getValue());
                }
            }
        }
    }

    /** YAML reads 0201 as the octal for 129, which no teacher means. */
    private void keepLeadingZeros(JsonNode tree) throws IOException {
        try (JsonParser parser = YAML.createParser(text)) {
            while (parser.nextToken() != null && !parser.getParsingContext().inRoot()) {
                if (parser.currentToken().isNumeric() && parser.getText().matches("[-+]?0\\d+")) {
                    JsonStreamContext place = parser.getParsingContext();
                    JsonNode holder = tree.at(place.pathAsPointer().head());
                    if (holder instanceof ObjectNode keys) {
                        keys.put(place.getCurrentName(), parser.getText());
                    } else if (holder instanceof ArrayNode list) {
                        list.set(place.getCurrentIndex(), parser.getText());
                    }
                }
            }
        }
    }

    /** An error to throw, placed at a value such as {@code /items/2/points}, or at the nearest that the file has. */
    public InputException mistake(String pointer, String message) {
        int line = 1;
        int longest = 0;
        String wanted = pointer.toLowerCase(Locale.ROOT) + "/";
        try (JsonParser parser = YAML.createParser(text)) {
            while (parser.nextToken() != null) {
                String here = parser.getParsingContext().pathAsPointer() + "/";
                if (here.length() > longest && wanted.startsWith(here.toLowerCase(Locale.ROOT))) {
                    longest = here.length();
                    line = parser.currentTokenLocation().getLineNr();
                }
            }
        } catch (IOException e) {
            return new InputException(file + ": " + message, e);
        }
        return mistakeAt(line, message);
    }

    private InputException mistakeAt(int line, String message) {
        return new InputException(file + ":" + line + ": " + message);
    }

    private void requireKeys(Object value, String pointer) {
        if (value instanceof List<?> list) {
            for (int i = 0; i < list.size(); i++) {
                requireKeys(list.get(i), pointer + "/" + i);
            }
        } else if (value instanceof Record) {
            for (RecordComponent component : value.getClass().getRecordComponents()) {
                String key = keyOf(component);
                Object part = valueOf(component, value);
                if (part != null) {
                    requireKeys(part, pointer + "/" + key);
                } else if (!component.getAnnotatedType().isAnnotationPresent(Nullable.class)) {
                    throw mistake(pointer + "/" + key, "'" + key + "' is missing");
                }
            }
        }
    }

    /** Visits the components of a record, under their keys in the file. */
    public static void forEachKey(Record record, BiConsumer<String, @Nullable Object> visitor) {
        for (RecordComponent component : record.getClass().getRecordComponents()) {
            visitor.accept(keyOf(component), valueOf(component, record));
        }
    }

    private static String keyOf(RecordComponent component) {
        return component.getName().replaceAll("[A-Z]", "_$0").toLowerCase(Locale.ROOT);
    }

    private static @Nullable Object valueOf(RecordComponent component, Object record) {
        try {
            var accessor = component.getAccessor();
            accessor.setAccessible(true);
            return accessor.invoke(record);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(e.getMessage(), e);
        }
    }

    private static String pointer(JsonMappingException e) {
        return e.getPath().stream()
                .map(step -> "/" + (step.getFieldName() == null ? step.getIndex() : step.getFieldName()))
                .collect(Collectors.joining());
    }

    private static String explain(JsonMappingException e) {
        if (e instanceof UnrecognizedPropertyException unknown) {
            if (unknown.getPropertyName().matches("\\d+")) {
                return "a comma ends the value before '" + unknown.getPropertyName()
                        + "'; between { and }, write 6.5 for 6,5";
            }
            List<String> known = unknown.getKnownPropertyIds().stream()
                    .map(String::valueOf)
                    .sorted()
                    .toList();
            return "unknown key '" + unknown.getPropertyName() + "'; the keys here are " + String.join(", ", known);
        }
        if (e instanceof ValueInstantiationException && e.getCause() != null) {
            return String.valueOf(e.getCause().getMessage());
        }
        if (e instanceof MismatchedInputException mismatch && mismatch.getTargetType() != null) {
            String key = pointer(e).replaceAll("/\\d+", "").replaceAll(".*/", "");
            return (key.isEmpty() ? "the file" : "'" + key + "'") + " needs " + kind(mismatch.getTargetType());
        }
        return e.getOriginalMessage();
    }

    private static String kind(Class<?> type) {
        if (type.isEnum()) {
            return "one of " + Arrays.toString(type.getEnumConstants()).toLowerCase(Locale.ROOT);
        }
        return switch (type.getSimpleName()) {
            case "int", "long", "Integer", "Long" -> "a whole number";
            case "double", "Double" -> "a number, such as 0.75";
            case "boolean", "Boolean" -> "true or false";
            case "String" -> "a text";
            default -> Collection.class.isAssignableFrom(type) ? "a list" : "keys with values";
        };
    }

    /** A record as a file would hold it, without the keys that are null or empty lists. */
    @Internal
    public static String text(Record value) {
        try {
            JsonNode tree = YAML.valueToTree(value);
            prune(tree);
            return YAML.writeValueAsString(tree);
        } catch (JsonProcessingException e) {
            throw new IllegalArgumentException("not a plain record: " + value.getClass(), e);
        }
    }

    private static void prune(JsonNode tree) {
        if (tree instanceof ObjectNode keys) {
            keys.removeIf(value -> value.isNull() || (value.isArray() && value.isEmpty()));
        }
        tree.forEach(YamlFile::prune);
    }
}
