package grade.homework;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * What coMMa answered at one moment, and what the shared frames held then.
 *
 * @param memory a character a byte
 */
record Sample(String latest, String global, String memory) {
    private static final Pattern NUMBER = Pattern.compile("(?<![0-9])[0-9]{1,4}(?![0-9])");

    /** The words of the text that an answer holds. */
    static Set<String> wordsIn(String answer, Text text) {
        Set<String> found = Text.WORD
                .matcher(answer)
                .results()
                .map(word -> word.group().toLowerCase(Locale.ROOT))
                .collect(Collectors.toCollection(TreeSet::new));
        found.retainAll(text.words());
        return found;
    }

    static List<Integer> numbersIn(String answer) {
        return NUMBER.matcher(answer)
                .results()
                .map(number -> Integer.valueOf(number.group()))
                .toList();
    }

    boolean stores(String word) {
        return memory.toLowerCase(Locale.ROOT).contains(word);
    }

    /** Whether an answer has a word from the shared frames, and names too few others to be guessing. */
    boolean shows(String answer, String word, Text text) {
        Set<String> named = wordsIn(answer, text);
        return named.contains(word) && named.size() <= 4 && stores(word);
    }
}
