package grade.support;

import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What {@code --debug} prints on standard error. Only the grader's own loggers speak, since a library's may show passwords. */
@Internal
public final class DebugLog {
    private static volatile boolean on;

    private DebugLog() {}

    public static void switchOn() {
        System.setProperty("org.slf4j.simpleLogger.log.grade", "debug");
        on = true;
    }

    /** The text may be a student's: it is shown as one harmless line. */
    public static void step(Class<?> source, Supplier<String> text) {
        if (on) {
            LoggerFactory.getLogger(source).debug(TerminalText.line(text.get()));
        }
    }

    /** Where it was thrown, and its causes. Their messages are left out, as a library's may quote a URL's password. */
    public static void failure(Class<?> source, Throwable thrown) {
        if (on) {
            Logger log = LoggerFactory.getLogger(source);
            Stream.iterate(thrown, Objects::nonNull, Throwable::getCause)
                    .limit(8)
                    .forEach(cause -> log.debug(
                            "{}{}",
                            cause.getClass().getName(),
                            Stream.of(cause.getStackTrace())
                                    .map(frame -> "\n\tat " + frame)
                                    .collect(Collectors.joining())));
        }
    }
}
