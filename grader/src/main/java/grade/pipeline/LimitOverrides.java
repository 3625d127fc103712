package grade.pipeline;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.node.ObjectNode;
import grade.rubric.Limits;
import grade.rubric.Rubric;
import grade.rubric.RubricFile;
import grade.support.InputException;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** Applies {@code --limit}. The rubric's digest stays, so that raising a limit does not change the probes' inputs. */
final class LimitOverrides {
    private static final int LARGEST = 1_000_000;

    private LimitOverrides() {}

    static RubricFile apply(RubricFile file, Map<String, String> overrides) {
        if (overrides.isEmpty()) {
            return file;
        }
        Rubric old = file.rubric();
        Rubric changed = old.withLimits(apply(old.limits(), overrides));
        return new RubricFile(changed, file.digest(), file.probeFolders(), file.source());
    }

    private static Limits apply(Limits limits, Map<String, String> overrides) {
        ObjectMapper mapper = new ObjectMapper().setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE);
        ObjectNode values = mapper.valueToTree(limits);
        overrides.forEach((given, value) -> {
            String name = given.toLowerCase(Locale.ROOT).replace('-', '_');
            if (!values.has(name)) {
                throw new InputException("there is no limit '" + given + "'; the limits are "
                        + values.properties().stream().map(Map.Entry::getKey).collect(Collectors.joining(", ")));
            }
            int number = value.matches("[0-9]{1,7}") ? Integer.parseInt(value) : 0;
            if (number < 1 || number > LARGEST) {
                throw new InputException(
                        "the limit " + name + " needs a whole number from 1 to " + LARGEST + ", not '" + value + "'");
            }
            values.put(name, number);
        });
        return mapper.convertValue(values, Limits.class);
    }
}
