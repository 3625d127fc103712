package grade.course.download;

import grade.course.sheet.Indexes;
import grade.intake.Intake;
import grade.support.Digest;
import grade.support.InputException;
import grade.support.Scratch;
import grade.support.TextFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Turns git URLs into uploads, each fetched once to learn whether its sources have changed. */
final class RepositoryUploads {
    private static final int FETCHED_AT_ONCE = 8;

    private record Listed(
            String input, String url, @Nullable String index) {}

    private final UploadCollector findings;
    private final List<Listed> listed = new ArrayList<>();

    RepositoryUploads(UploadCollector findings) {
        this.findings = findings;
    }

    static boolean isList(Path file) {
        return file.getFileName().toString().matches("(?is)[^.]*|.*\\.(txt|list|urls)");
    }

    void add(String input, String url, @Nullable String index) {
        listed.add(new Listed(input, url, index));
    }

    /** A line holds a URL, and the student's index if the repository's name does not. */
    void addList(String input, Path list) {
        List<String> lines = TextFiles.read(list).lines().toList();
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i).replaceFirst("(^|\\s)#.*", "").strip();
            if (!line.isEmpty()) {
                addLine(input, list + ":" + (i + 1), List.of(line.split("[\\s\\p{Z},;\"]+", -1)));
            }
        }
    }

    private void addLine(String input, String where, List<String> words) {
        List<String> urls = words.stream().filter(Intake::isGitUrl).toList();
        if (urls.size() != 1) {
            throw new InputException(where + ": a line of this list needs one git URL, and this has " + urls.size());
        }
        String rest = words.stream()
                .filter(word -> !word.isEmpty() && !urls.contains(word))
                .collect(Collectors.joining(" "));
        if (!rest.isEmpty() && Indexes.id(rest).isEmpty()) {
            throw new InputException(where + ": '" + rest + "' beside the URL is not an index, such as rn0101");
        }
        add(input, urls.get(0), rest.isEmpty() ? null : rest);
    }

    void resolve() {
        ExecutorService pool = Executors.newFixedThreadPool(FETCHED_AT_ONCE);
        try {
            List<CompletableFuture<String>> digests = listed.stream()
                    .map(entry -> CompletableFuture.supplyAsync(() -> sources(entry.url()), pool))
                    .toList();
            for (int i = 0; i < listed.size(); i++) {
                add(listed.get(i), digests.get(i).join());
            }
        } finally {
            pool.shutdownNow();
        }
    }

    private String sources(String url) {
        try (Scratch scratch = Scratch.create()) {
            return new Intake(findings.limits()).versionAt(url, scratch.path());
        } catch (RuntimeException e) {
            // Grading it will meet the same failure, and give it a row with the cause.
            return "unavailable";
        }
    }

    private void add(Listed entry, String sources) {
        String place = new Digest()
                .add(Intake.nameOf(entry.url()))
                .add(String.valueOf(entry.index()))
                .hex();
        findings.add(
                new Upload(Intake.nameOf(entry.url()), place + " " + sources, entry.input(), entry.index(), null, null),
                scratch -> entry.url());
    }
}
