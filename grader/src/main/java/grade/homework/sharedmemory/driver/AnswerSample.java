package grade.homework.sharedmemory.driver;

import grade.support.Internal;
import java.util.Iterator;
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
@Internal
public record AnswerSample(String latest, String global, String memory) {
    private static final Pattern NUMBER = Pattern.compile("(?<![0-9])[0-9]{1,4}(?![0-9])");

    /** The words of the text that an answer holds. */
    public static Set<String> wordsIn(String answer, GeneratedText text) {
        Set<String> found = GeneratedText.WORD
                .matcher(answer)
                .results()
                .map(word -> word.group().toLowerCase(Locale.ROOT))
                .collect(Collectors.toCollection(TreeSet::new));
        found.retainAll(text.words());
        return found;
    }

    public static List<Integer> numbersIn(String answer) {
        return NUMBER.matcher(answer)
                .results()
                .map(number -> Integer.valueOf(number.group()))
                .toList();
    }

    /** An answer with "#" for each number that is another in its repetition. */
    static String withoutChangedNumbers(String answer, String repeated) {
        List<Integer> again = numbersIn(repeated);
        if (again.size() != numbersIn(answer).size()) {
            return answer;
        }
        Iterator<Integer> other = again.iterator();
        return NUMBER.matcher(answer)
                .replaceAll(number -> other.next().equals(Integer.valueOf(number.group())) ? number.group() : "#");
    }

    public boolean stores(String word) {
        return memory.toLowerCase(Locale.ROOT).contains(word);
    }

    /** Whether an answer has a word from the shared frames, and names too few others to be guessing. */
    public boolean shows(String answer, String word, GeneratedText text) {
        Set<String> named = wordsIn(answer, text);
        return named.contains(word) && named.size() <= 4 && stores(word);
    }
}
