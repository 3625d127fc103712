package grade.intake.name;

import grade.rubric.Gates;
import grade.support.Internal;
import grade.support.Transliteration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** The rubric's rule for a name without {@code .zip}, and what can be told of names that nearly keep it. */
@Internal
public final class NameRule {
    private static final String INDEX_GROUP = "(?<index>";
    private static final String ANY_INDEX = "\\p{L}{0,3}[ ._-]?[0-9][0-9 .:_-]*\\p{L}{0,3}";
    private static final Pattern UPLOAD_NUMBER = Pattern.compile("(?s)(.+)-([1-9][0-9]?)");
    private static final int ANY_CASE = Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE;

    private final String regex;
    private final String example;

    public NameRule(Gates.Name rule) {
        regex = rule.pattern();
        example = rule.example().replaceFirst("\\.zip$", "");
    }

    public boolean matches(String name) {
        return Pattern.matches(regex, name);
    }

    public boolean matchesInAnyCase(String name) {
        return Pattern.compile(regex, ANY_CASE).matcher(name).matches();
    }

    /** Whether all is right but for the spelling of the index, which people write in many ways. */
    public boolean matchesWithAnyIndex(String name) {
        return indexRegex()
                .map(index -> regex.replace(INDEX_GROUP + index + ")", INDEX_GROUP + ANY_INDEX + ")"))
                .filter(looser ->
                        Pattern.compile(looser, ANY_CASE).matcher(name).matches())
                .isPresent();
    }

    /**
     * Without the {@code -1} that Canvas gives a second upload of one name. An index may end in its year, as
     * {@code rn101-21} does, so two digits go only from behind an index that is whole without them.
     */
    public String withoutUploadNumber(String name) {
        Matcher numbered = UPLOAD_NUMBER.matcher(name);
        if (!numbered.matches()) {
            return name;
        }
        String bare = numbered.group(1);
        Optional<String> index = index(bare);
        boolean whole = digits(index.orElse("")) >= digits(exactIndex(example).orElse(""));
        return (index.isPresent() || matchesInAnyCase(bare))
                        && (whole || numbered.group(2).length() == 1)
                ? bare
                : name;
    }

    private static long digits(String text) {
        return text.chars().filter(Character::isDigit).count();
    }

    /** In lower case. */
    public Optional<String> index(String name) {
        return exactIndex(name).or(() -> likelyIndex(Transliteration.latin(name).replaceAll("[^a-z0-9-]+", "_")));
    }

    private Optional<String> exactIndex(String name) {
        Matcher matcher = Pattern.compile(regex, ANY_CASE).matcher(name);
        return regex.contains(INDEX_GROUP) && matcher.matches()
                ? Optional.ofNullable(matcher.group("index")).map(index -> index.toLowerCase(Locale.ROOT))
                : Optional.empty();
    }

    /**
     * A wrong index would file the work under another student, so a part of a misspelt name counts only if it alone is
     * like the example's: shaped just the same, or ending a name of several words.
     */
    private Optional<String> likelyIndex(String name) {
        Optional<String> index = indexRegex();
        Optional<String> model = exactIndex(example);
        if (index.isEmpty() || model.isEmpty()) {
            return Optional.empty();
        }
        List<String> otherWords =
                List.of(Transliteration.latin(example).replace(model.get(), "").split("[^a-z]+", -1));
        List<String> found = Pattern.compile("(?<![a-z0-9])(?:" + index.get() + ")(?![a-z0-9])", ANY_CASE)
                .matcher(name)
                .results()
                .filter(part -> !otherWords.contains(letters(part.group()))
                        || letters(part.group()).isEmpty())
                .filter(part -> shape(part.group()).equals(shape(model.get())) || endsLongName(part, name, model.get()))
                .map(MatchResult::group)
                .distinct()
                .toList();
        return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
    }

    private static boolean endsLongName(MatchResult part, String name, String model) {
        return part.end() == name.length()
                && name.substring(0, part.start()).split("[_-]+", -1).length > 4
                && letters(part.group()).length() == letters(model).length();
    }

    private static String letters(String text) {
        return text.replaceAll("[^a-z]", "");
    }

    private static String shape(String text) {
        return text.replaceAll("[a-z]", "a").replaceAll("[0-9]", "0");
    }

    /** What stands inside the group {@code index}: the shortest text before a bracket that is a pattern by itself. */
    private Optional<String> indexRegex() {
        int group = regex.indexOf(INDEX_GROUP);
        for (int end = regex.indexOf(')', group); group >= 0 && end >= 0; end = regex.indexOf(')', end + 1)) {
            String inside = regex.substring(group + INDEX_GROUP.length(), end);
            if (isPattern(inside)) {
                return Optional.of(inside);
            }
        }
        return Optional.empty();
    }

    private static boolean isPattern(String text) {
        try {
            return Pattern.compile(text).pattern().equals(text);
        } catch (PatternSyntaxException e) {
            return false;
        }
    }
}
