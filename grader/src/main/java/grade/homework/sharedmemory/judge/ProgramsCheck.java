package grade.homework.sharedmemory.judge;

import grade.support.Internal;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** What can be judged of the three programs. */
@Internal
public enum ProgramsCheck {
    WORKS,
    NINE,
    DEFAULT_PATH("path"),
    PATH("path"),
    WAITS,
    SENTENCES("words", "pace"),
    SLEEP("pace"),
    LATEST_LONGEST("words"),
    LATEST_SHORTEST("words"),
    COUNTER("pace"),
    GLOBAL_LONGEST("words"),
    GLOBAL_SHORTEST("words"),
    GLOBAL_LENGTHS("words"),
    PAUSE("commands"),
    POLL,
    RESUME("commands"),
    END("commands"),
    END_PAUSED("commands"),
    FAREWELL,
    COMMAND_WORDS("unheard");

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<String> topics;

    ProgramsCheck(String... topics) {
        this.topics = Stream.of(topics).map(topic -> "programs " + topic).toList();
    }

    /** Those that share a topic usually fail together, through one mistake. */
    List<String> topics() {
        return topics;
    }

    /** Its name in a rubric. */
    public String judge() {
        return "programs." + name().toLowerCase(Locale.ROOT);
    }

    static ProgramsCheck of(String judge) {
        return valueOf(judge.substring(judge.indexOf('.') + 1).toUpperCase(Locale.ROOT));
    }
}
