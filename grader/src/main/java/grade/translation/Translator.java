package grade.translation;

import grade.support.Digest;
import grade.support.GraderException;
import grade.support.InputException;
import grade.support.Installation;
import grade.support.Internal;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Translates the grader's English. A sentence that no catalogue has stays as it is. Safe to share between threads. */
@Internal
public final class Translator {
    public static final String ENGLISH = "en";
    public static final Translator NONE = new Translator(ENGLISH, List.of(), "", sentence -> {});

    /** In a homework's folder. */
    public static final String FOLDER = "translations";

    private static final int LONGEST_TEXT = 5_000;

    private final String language;
    private final List<SentencePattern> patterns;
    private final String digest;
    private final Consumer<String> untranslated;

    private Translator(String language, List<SentencePattern> patterns, String digest, Consumer<String> untranslated) {
        this.language = language;
        this.patterns = patterns;
        this.digest = digest;
        this.untranslated = untranslated;
    }

    /**
     * Reads the catalogues of these homeworks, of the core and of the bundled homeworks; the earlier wins. A result does not
     * say which bundled homework it is from, and need not. Throws {@link InputException} if there is no catalogue at all, or
     * a mistake in one.
     */
    public static Translator into(String language, List<Path> homeworks) {
        if (language.equals(ENGLISH)) {
            return NONE;
        }
        Map<String, String> catalogues =
                language.matches("[a-z]{2,3}(-[A-Za-z]{2,8})?") ? catalogues(language, homeworks) : Map.of();
        if (catalogues.isEmpty()) {
            throw new InputException("there is no translation into '" + language + "'; the grader has en and sr, and a"
                    + " homework may bring others in " + FOLDER + "/");
        }
        List<SentencePattern> patterns = new ArrayList<>();
        Digest digest = new Digest().add(language);
        catalogues.forEach((file, text) -> {
            patterns.addAll(Catalogue.parse(file, text, language));
            digest.add(text);
        });
        patterns.sort(Comparator.comparingInt(SentencePattern::weight).reversed());
        return new Translator(language, List.copyOf(patterns), digest.hex(), sentence -> {});
    }

    private static Map<String, String> catalogues(String language, List<Path> homeworks) {
        String name = language + ".txt";
        Map<String, String> texts = new LinkedHashMap<>();
        homeworks.forEach(folder -> read(folder.resolve(FOLDER).resolve(name), texts));
        Installation installation = Installation.current();
        try (InputStream core = Translator.class.getResourceAsStream(name);
                Stream<Path> bundled = Files.isDirectory(installation.homeworks())
                        ? Files.list(installation.homeworks())
                        : Stream.empty()) {
            if (core != null) {
                texts.put(name, new String(core.readAllBytes(), StandardCharsets.UTF_8));
            }
            Stream.concat(Stream.of(installation.home()), bundled.sorted())
                    .forEach(folder -> read(folder.resolve(FOLDER).resolve(name), texts));
        } catch (IOException e) {
            throw new GraderException("cannot read the translations: " + e.getMessage(), e);
        }
        return texts;
    }

    private static void read(Path file, Map<String, String> texts) {
        try {
            if (Files.exists(file)) {
                texts.putIfAbsent(file.toAbsolutePath().normalize().toString(), Files.readString(file));
            }
        } catch (CharacterCodingException e) {
            throw new InputException(file + " is not in UTF-8", e);
        } catch (IOException e) {
            throw new InputException("cannot read " + file + ": " + e.getMessage(), e);
        }
    }

    /** The same translator, which also tells of each sentence that it leaves in English. */
    public Translator reporting(Consumer<String> sentences) {
        return new Translator(language, patterns, digest, sentences);
    }

    public String language() {
        return language;
    }

    /** Changes with the catalogues; empty for English. */
    public String digest() {
        return digest;
    }

    /** White space round the text is kept. */
    public String translate(String text) {
        String words = text.strip();
        if (patterns.isEmpty() || words.length() > LONGEST_TEXT || words.chars().noneMatch(Character::isLetter)) {
            return text;
        }
        int start = text.indexOf(words);
        return text.substring(0, start)
                + new PatternSearch(patterns, words).translation(untranslated)
                + text.substring(start + words.length());
    }
}
