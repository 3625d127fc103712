package grade.homework;

import java.util.Locale;

/** What can be judged of the three programs. */
enum Aspect {
    WORKS,
    NINE,
    DEFAULT_PATH,
    PATH,
    WAITS,
    SENTENCES,
    SLEEP,
    LATEST_LONGEST,
    LATEST_SHORTEST,
    COUNTER,
    GLOBAL_LONGEST,
    GLOBAL_SHORTEST,
    GLOBAL_LENGTHS,
    PAUSE,
    POLL,
    RESUME,
    END,
    END_PAUSED,
    FAREWELL,
    COMMAND_WORDS;

    /** Its name in a rubric. */
    String judge() {
        return "programs." + name().toLowerCase(Locale.ROOT);
    }

    static Aspect of(String judge) {
        return valueOf(judge.substring(judge.indexOf('.') + 1).toUpperCase(Locale.ROOT));
    }
}
