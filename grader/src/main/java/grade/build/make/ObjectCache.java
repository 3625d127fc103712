package grade.build.make;

import grade.build.sandbox.Workspace;
import grade.support.Internal;
import grade.support.TerminalText;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Carries what gcc made from one build of a tree to the next. Every build is still a clean make, so nothing rests on the
 * Makefile's prerequisites or on file times: cached-compiler.sh only skips a call whose arguments and inputs are as before. A
 * Makefile can write into the cache, so one cache serves one student's tree, and one build at a time.
 */
@Internal
public final class ObjectCache {
    private static final String SCRIPT = CompilerWrapper.resource("cached-compiler.sh");
    private static final String FOLDER = "../cache/";
    private static final String CALL = ".call";
    private static final String SUMS = ".sums";
    private static final List<String> PARTS = List.of(CALL, SUMS, ".list", ".said", ".made");
    private static final Pattern RULES = Pattern.compile("(?i)(.*/)?(GNU)?makefile[^/]*|.*\\.mk");
    private static final int SUM_LENGTH = 64;
    private static final long MOST_BYTES = 32 << 20;

    private final Supplier<String> toolchain;
    private final Map<String, Entry> entries = new TreeMap<>();
    private String setting = "";
    private Set<String> paths = Set.of();

    /**
     * One call of gcc.
     *
     * @param inputs the SHA-256 of each file that it read
     */
    private record Entry(Map<String, byte[]> parts, Map<String, String> inputs) {
        long size() {
            return parts.values().stream().mapToLong(part -> part.length).sum();
        }
    }

    /** @param toolchain a text that changes when a tool is replaced */
    public ObjectCache(Supplier<String> toolchain) {
        this.toolchain = toolchain;
    }

    /** Puts the script in place, and gives the path to call in place of gcc. */
    String install(Workspace workspace, String gcc) {
        workspace.putProgram(
                "../cached-compiler",
                "#!/bin/sh\ngcc=" + TerminalText.shellWord(gcc) + "\ntree="
                        + TerminalText.shellWord(workspace.root() + "/sources") + "\n" + SCRIPT);
        return workspace.root() + "/cached-compiler";
    }

    /** Fills a new workspace with the entries that may still hold. */
    void copyTo(Workspace workspace, BuildSources sources) {
        forgetOutdated(sources);
        workspace.put(FOLDER, new byte[0]);
        entries.forEach((output, entry) -> entry.parts()
                .forEach((part, content) -> workspace.put(
                        FOLDER + output + part,
                        // Only a link leaves a program, but the mode of an object file harms nothing.
                        true,
                        Workspace.EPOCH,
                        content.length,
                        new ByteArrayInputStream(content))));
    }

    private void forgetOutdated(BuildSources sources) {
        // The rules can also reach gcc through its environment, or make a header that hides another.
        String now = toolchain.get()
                + sources.paths().stream()
                        .filter(RULES.asMatchPredicate())
                        .map(path -> path + "\0" + sources.text(path))
                        .collect(Collectors.joining("\0"));
        if (!now.equals(setting)) {
            entries.clear();
        }
        setting = now;
        // A new file may hide one of the same name that comes later in the search for headers.
        Set<String> added = sources.paths().stream()
                .filter(path -> !paths.contains(path))
                .map(ObjectCache::fileName)
                .collect(Collectors.toSet());
        paths = Set.copyOf(sources.paths());
        // The script would notice a change too, but only by reading files that this build may not use.
        Map<String, String> sums = new HashMap<>();
        entries.values()
                .removeIf(entry -> entry.inputs().entrySet().stream().anyMatch(input -> {
                    String path = input.getKey();
                    return added.contains(fileName(path))
                            || (sources.has(path)
                                    && !sums.computeIfAbsent(path, file -> sha256(sources.text(file)))
                                            .equals(input.getValue()));
                }));
    }

    /** Takes the entries that the workspace's builds have added. */
    void takeFrom(Workspace workspace) {
        for (String found : workspace.find(FOLDER, "-name", "*" + CALL, "-newermt", "@" + (Workspace.EPOCH + 1))) {
            String output = found.substring(FOLDER.length(), found.length() - CALL.length());
            entries.remove(output);
            Entry entry = take(workspace, output);
            if (entry != null) {
                entries.put(output, entry);
            }
        }
    }

    private @Nullable Entry take(Workspace workspace, String output) {
        long room =
                MOST_BYTES - entries.values().stream().mapToLong(Entry::size).sum();
        Map<String, byte[]> parts = new HashMap<>();
        Map<String, String> inputs = new HashMap<>();
        for (String part : PARTS) {
            Workspace.Taken taken = workspace.take(FOLDER + output + part, room);
            if (taken.refusal() != null) {
                return null;
            }
            room -= taken.content().length;
            parts.put(part, taken.content());
            if (part.equals(SUMS)) {
                new String(taken.content(), StandardCharsets.UTF_8)
                        .lines()
                        .filter(line -> line.length() > SUM_LENGTH + 2)
                        .forEach(line ->
                                inputs.put(normal(line.substring(SUM_LENGTH + 2)), line.substring(0, SUM_LENGTH)));
            }
        }
        return new Entry(parts, inputs);
    }

    private static String normal(String path) {
        return Path.of(path.replace("\0", "")).normalize().toString();
    }

    private static String fileName(String path) {
        return path.substring(path.lastIndexOf('/') + 1);
    }

    private static String sha256(String text) {
        try {
            return HexFormat.of()
                    .formatHex(MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.ISO_8859_1)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JVM has SHA-256", e);
        }
    }
}
