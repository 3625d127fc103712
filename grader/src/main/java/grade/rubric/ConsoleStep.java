package grade.rubric;

import grade.support.Internal;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One line that is typed at the console, and what must follow it. It has either {@code run} or {@code type}.
 *
 * @param run a command for the shell
 * @param type a line for the command that is running
 * @param expect texts that must be printed, in this order
 * @param matches a regular expression that must be found in what is printed
 * @param reject texts that must not be printed
 * @param killed whether the kernel must kill a process of the command for a fault; otherwise it must not
 */
@Internal
public record ConsoleStep(
        @Nullable String run,
        @Nullable String type,
        List<String> expect,
        @Nullable String matches,
        List<String> reject,
        @Nullable Boolean killed) {
    public String line() {
        return run != null ? run : Objects.requireNonNull(type);
    }

    public boolean mustBeKilled() {
        return Boolean.TRUE.equals(killed);
    }
}
