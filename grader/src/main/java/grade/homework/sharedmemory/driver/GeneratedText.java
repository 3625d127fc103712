package grade.homework.sharedmemory.driver;

import grade.support.Internal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Six sentences of fresh nonsense, on which every reasonable idea of word and sentence agrees. No extreme is tied. Only
 * one stands last in its sentence, and one first in the file: elsewhere a full stop or a line break might count. The
 * records fall in sentences 2 and 3, so that afterwards the latest words differ from the global ones.
 */
@Internal
public record GeneratedText(List<Sentence> sentences) {
    public static final int SENTENCES = 6;

    private static final String FIRST_LETTERS = "qw";
    private static final String SECOND_LETTERS = "bcdfgjkmpvz";

    /** What may be one of our words. A label may be glued to its start; letters after its end make it a wrong word. */
    public static final Pattern WORD =
            Pattern.compile("[" + FIRST_LETTERS + "][" + SECOND_LETTERS + "][a-z]*", Pattern.CASE_INSENSITIVE);

    private static final int PLAIN_LENGTH = 7;

    /** This one's longest word is too short to be a record, even with the full stop counted in. */
    private static final int ENDS_IN_ITS_LONGEST = 4;

    /** Its words in order, and the two extremes among them. */
    public record Sentence(List<String> words, String longest, String shortest) {}

    /** Where the lines break. */
    public enum Layout {
        /** Inside every other sentence, so that some lines hold less than a sentence and some more. */
        FLOWING("\n", " "),
        /** After each sentence. */
        LINES(" ", "\n");

        private final String inside;
        private final String between;

        Layout(String inside, String between) {
            this.inside = inside;
            this.between = between;
        }
    }

    /** Every text has the same size. None of its words is among those {@code used}, to which they are added. */
    static GeneratedText draw(Random random, Set<String> used) {
        int extraFirst = random.nextInt(2);
        int extraLongest = random.nextInt(3);
        int extraShortest = random.nextInt(2);
        int[] longest = {11 + extraFirst, 13 + extraLongest, 10, 12, 10, 11};
        int[] shortest = {4, 5, 2 + extraShortest, 4, 5, 4};
        int toSave = extraFirst + extraLongest + extraShortest;
        List<Sentence> sentences = new ArrayList<>();
        for (int i = 0; i < SENTENCES; i++) {
            String longWord = word(random, used, longest[i]);
            String shortWord = word(random, used, shortest[i]);
            List<String> words = new ArrayList<>(
                    List.of(longWord, shortWord, word(random, used, i < toSave ? PLAIN_LENGTH - 1 : PLAIN_LENGTH)));
            Collections.shuffle(words, random);
            words.add(0, word(random, used, PLAIN_LENGTH));
            words.add(word(random, used, PLAIN_LENGTH));
            if (i == 0) {
                Collections.swap(words, words.indexOf(longWord), 0);
            } else if (i == ENDS_IN_ITS_LONGEST) {
                Collections.swap(words, words.indexOf(longWord), words.size() - 1);
            }
            sentences.add(new Sentence(words, longWord, shortWord));
        }
        return new GeneratedText(sentences);
    }

    /** It starts with two letters that start no word of English or Serbian, so that no message of a student's holds it. */
    private static String word(Random random, Set<String> used, int length) {
        while (true) {
            StringBuilder word =
                    new StringBuilder().append(FIRST_LETTERS.charAt(random.nextInt(FIRST_LETTERS.length())));
            word.append(SECOND_LETTERS.charAt(random.nextInt(SECOND_LETTERS.length())));
            while (word.length() < length) {
                String letters = word.length() % 2 == 0 ? "aeiou" : "bdfgklmnprstvz";
                word.append(letters.charAt(random.nextInt(letters.length())));
            }
            String start = word.substring(0, Math.min(length, 4));
            if (used.stream().noneMatch(other -> other.startsWith(start) || start.startsWith(other))) {
                used.add(word.toString());
                return word.toString();
            }
        }
    }

    public byte[] bytes(Layout layout) {
        return IntStream.range(0, SENTENCES)
                .mapToObj(i ->
                        String.join(" ", sentences.get(i).words()).replaceFirst(" ", i % 2 == 0 ? layout.inside : " "))
                .map(line -> Character.toUpperCase(line.charAt(0)) + line.substring(1) + ".")
                .collect(Collectors.joining(layout.between, "", "\n"))
                .getBytes(StandardCharsets.US_ASCII);
    }

    public List<String> words() {
        return sentences.stream().flatMap(sentence -> sentence.words().stream()).toList();
    }

    public Sentence first() {
        return sentences.get(0);
    }

    public String longest() {
        return sentences.get(1).longest();
    }

    public String shortest() {
        return sentences.get(2).shortest();
    }
}
