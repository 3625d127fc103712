package grade.pipeline;

import grade.build.Sandbox;
import grade.support.Internal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What the caller chose for one run.
 *
 * @param rubric null for the homework's
 * @param starter the folder, zip or git URL of the code that students began with
 * @param seed null to draw it from each submission's content
 * @param limits values that replace the rubric's, by their names there
 * @param only the probes to run; empty for a whole grade
 * @param toolchain the folder whose {@code bin} holds gcc and binutils; null for the system's
 * @param path the folder within each submission that holds its tree; empty to search all of it
 * @param homework the name of a bundled one, or a folder; null for the default
 */
public record Settings(
        @Nullable Path rubric,
        EmulatorKind emulator,
        @Nullable String starter,
        boolean sandboxed,
        boolean crossCheck,
        @Nullable Long seed,
        Map<String, String> limits,
        List<String> only,
        @Nullable Path toolchain,
        String path,
        @Nullable Path homework) {
    public static final Settings DEFAULT =
            new Settings(null, EmulatorKind.EMBEDDED, null, true, false, null, Map.of(), List.of());

    public Settings {
        limits = Collections.unmodifiableMap(new TreeMap<>(limits));
        only = only.stream().distinct().toList();
    }

    public Settings(
            @Nullable Path rubric,
            EmulatorKind emulator,
            @Nullable String starter,
            boolean sandboxed,
            boolean crossCheck,
            @Nullable Long seed,
            Map<String, String> limits,
            List<String> only) {
        this(rubric, emulator, starter, sandboxed, crossCheck, seed, limits, only, null, "", null);
    }

    public Settings(
            @Nullable Path rubric,
            EmulatorKind emulator,
            @Nullable String starter,
            boolean sandboxed,
            boolean crossCheck,
            @Nullable Long seed,
            Map<String, String> limits,
            List<String> only,
            @Nullable Path toolchain,
            String path) {
        this(rubric, emulator, starter, sandboxed, crossCheck, seed, limits, only, toolchain, path, null);
    }

    @Internal
    public Settings withHomework(@Nullable Path other) {
        return new Settings(
                rubric, emulator, starter, sandboxed, crossCheck, seed, limits, only, toolchain, path, other);
    }

    Settings withSeed(long other) {
        return new Settings(
                rubric, emulator, starter, sandboxed, crossCheck, other, limits, only, toolchain, path, homework);
    }

    /** The options that decide what the probes see, as the command line takes them. */
    public List<String> arguments() {
        return arguments(file -> file);
    }

    List<String> arguments(UnaryOperator<Path> shown) {
        List<String> words = new ArrayList<>();
        if (homework != null) {
            words.add("--homework=" + shown.apply(homework));
        }
        if (rubric != null) {
            words.add("--rubric=" + shown.apply(rubric));
        }
        if (toolchain != null) {
            words.add("--toolchain=" + shown.apply(toolchain));
        }
        if (emulator != DEFAULT.emulator) {
            words.add("--emulator=" + emulator);
        }
        if (seed != null) {
            words.add("--seed=" + seed);
        }
        words.addAll(pathArguments());
        words.addAll(limitArguments());
        return words;
    }

    List<String> pathArguments() {
        return path.isEmpty() ? List.of() : List.of("--path=" + path);
    }

    List<String> limitArguments() {
        return limits.entrySet().stream()
                .map(limit -> "--limit=" + limit.getKey() + "=" + limit.getValue())
                .toList();
    }

    public Sandbox sandbox() {
        Sandbox sandbox = sandboxed ? Sandbox.bubblewrap() : Sandbox.none();
        return toolchain == null ? sandbox : sandbox.withToolchain(toolchain);
    }

    public Settings on(EmulatorKind other) {
        return new Settings(
                rubric, other, starter, sandboxed, crossCheck, seed, limits, only, toolchain, path, homework);
    }

    /** The machines that a submission can be booted on. */
    public enum EmulatorKind {
        EMBEDDED,
        QEMU;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
