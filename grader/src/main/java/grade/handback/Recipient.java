package grade.handback;

import grade.result.Standing;
import grade.support.Internal;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A student. The name and the address are empty where the roster does not give them. */
@Internal
public record Recipient(String id, String name, String email) {
    static Recipient of(String id, @Nullable Standing standing) {
        return standing == null
                ? new Recipient(id, "", "")
                : new Recipient(
                        id,
                        Objects.requireNonNullElse(standing.name(), ""),
                        Objects.requireNonNullElse(standing.email(), ""));
    }
}
