package grade.homework;

import static grade.homework.Scene.quote;

import grade.probe.Verdict;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Judges one {@link Reading} by the words and numbers in coMMa's answers, whatever else it prints. */
final class Answers {
    /** What a reading can show. */
    static final List<Aspect> ASPECTS = List.of(
            Aspect.LATEST_LONGEST,
            Aspect.LATEST_SHORTEST,
            Aspect.COUNTER,
            Aspect.GLOBAL_LONGEST,
            Aspect.GLOBAL_SHORTEST,
            Aspect.GLOBAL_LENGTHS,
            Aspect.SLEEP);

    private static final String SWAPPED = ", with the longest and the shortest in each other's places.";

    final Reading reading;

    private final Text text;
    private final Scene scene;
    private final List<Sample> samples;
    private final Map<Aspect, Verdict> verdicts = new TreeMap<>();

    Answers(Reading reading) {
        this.reading = reading;
        text = reading.text();
        scene = reading.scene();
        samples = reading.samples();
        if (samples.isEmpty()) {
            ASPECTS.forEach(
                    aspect -> verdicts.put(aspect, scene.fail(reading.obstacle().orElse("coMMa ended unasked."))));
            return;
        }
        verdicts.put(Aspect.LATEST_LONGEST, latest("longest", Text.Sentence::longest));
        verdicts.put(Aspect.LATEST_SHORTEST, latest("shortest", Text.Sentence::shortest));
        verdicts.put(Aspect.COUNTER, counter());
        verdicts.put(Aspect.GLOBAL_LONGEST, global("longest", text.first().longest(), text.longest()));
        verdicts.put(Aspect.GLOBAL_SHORTEST, global("shortest", text.first().shortest(), text.shortest()));
        verdicts.put(Aspect.GLOBAL_LENGTHS, globalLengths());
        verdicts.put(Aspect.SLEEP, sleep());
    }

    Verdict on(Aspect aspect) {
        return Objects.requireNonNull(verdicts.get(aspect));
    }

    List<Aspect> passed() {
        return ASPECTS.stream().filter(aspect -> on(aspect).passed()).toList();
    }

    /** A word of the text that was in the shared frames when this kind of answer held it. */
    Optional<String> wordPassedTo(Function<Sample, String> answer) {
        return samples.stream()
                .flatMap(sample -> Sample.wordsIn(answer.apply(sample), text).stream()
                        .filter(word -> isTelling(word) && sample.shows(answer.apply(sample), word, text)))
                .findFirst();
    }

    /** Two or three letters turn up in any page of code. */
    private static boolean isTelling(String word) {
        return word.length() > 3;
    }

    boolean answersBypassFrames() {
        return !wordsReachedFrames()
                && samples.stream()
                        .anyMatch(sample -> !Sample.wordsIn(sample.latest() + " " + sample.global(), text)
                                .isEmpty());
    }

    boolean wordsReachedFrames() {
        return samples.stream()
                .anyMatch(sample -> text.words().stream().anyMatch(word -> isTelling(word) && sample.stores(word)));
    }

    /** A liSa that never stops can be judged by its last sentence alone; one that does may clear up after the last. */
    private Verdict latest(String kind, Function<Text.Sentence, String> extreme) {
        int from = reading.paced() ? 0 : Text.SENTENCES - 1;
        int to = reading.paced() ? Text.SENTENCES - 1 : Text.SENTENCES;
        String example = "";
        for (int i = from; i < to; i++) {
            Text.Sentence sentence = text.sentences().get(i);
            String word = extreme.apply(sentence);
            Optional<Sample> showing = samples.stream()
                    .filter(sample -> sample.shows(sample.latest(), word, text) && !guesses(sample.latest(), sentence))
                    .findFirst();
            String subject = "Sentence " + (i + 1) + " is " + quote(String.join(" ", sentence.words())) + ", and its "
                    + kind + " word is " + word + ".";
            if (showing.isEmpty()) {
                Sample nearest = nearest(i);
                boolean bypassed = Sample.wordsIn(nearest.latest(), text).contains(word) && !nearest.stores(word);
                return scene.fail(subject + " latest answered " + quote(nearest.latest())
                        + (bypassed ? ", but that word was not in shared memory." : "."));
            }
            if (Labels.swapped(showing.get().latest(), sentence.longest(), sentence.shortest())) {
                return scene.fail(
                        subject + " latest answered " + quote(showing.get().latest()) + SWAPPED);
            }
            example = i <= 3 || example.isEmpty()
                    ? subject + " latest answered " + quote(showing.get().latest()) + "."
                    : example;
        }
        return Verdict.pass(example);
    }

    /** The index of the final sample, or of the one before if the programs had packed up at the end of the file. */
    private int lastAnswered() {
        int last = samples.size() - 1;
        boolean packedUp = reading.paced()
                && last > 0
                && Sample.wordsIn(samples.get(last).global(), text).isEmpty()
                && !Sample.wordsIn(samples.get(last - 1).global(), text).isEmpty();
        return packedUp ? last - 1 : last;
    }

    /** Printing the sentence's words is not picking one. */
    private boolean guesses(String answer, Text.Sentence sentence) {
        return Sample.wordsIn(answer, text).stream()
                        .filter(sentence.words()::contains)
                        .count()
                > 2;
    }

    /** The sample that was most likely taken at a sentence. */
    private Sample nearest(int sentence) {
        List<String> words = text.sentences().get(sentence).words();
        int due = (sentence + 1) * (samples.size() - 1) / Text.SENTENCES;
        return samples.get(IntStream.range(0, samples.size())
                .filter(i -> !Collections.disjoint(Sample.wordsIn(samples.get(i).latest(), text), words))
                .boxed()
                .min(Comparator.comparingInt(i -> Math.abs(i - due)))
                .orElse(due));
    }

    /** The numbers of each answer, less those that every answer has: a menu, a prompt. */
    private List<List<Integer>> changingNumbers(Function<Sample, String> answer) {
        List<List<Integer>> numbers = samples.stream()
                .<List<Integer>>map(sample -> new ArrayList<>(Sample.numbersIn(answer.apply(sample))))
                .toList();
        for (Integer constant : reading.paced() ? List.copyOf(numbers.get(0)) : List.<Integer>of()) {
            if (numbers.stream().limit(lastAnswered() + 1L).allMatch(list -> list.contains(constant))) {
                numbers.forEach(list -> list.remove(constant));
            }
        }
        return numbers;
    }

    /** Counting may start at 0 or 1, and go up before or after the sentence. */
    private Verdict counter() {
        List<List<Integer>> numbers = changingNumbers(Sample::latest);
        List<Integer> last = numbers.get(lastAnswered());
        boolean counts = last.stream().anyMatch(number -> number >= Text.SENTENCES - 1 && number <= Text.SENTENCES + 2)
                && (!reading.paced() || IntStream.rangeClosed(0, 2).anyMatch(start -> countsFrom(start, numbers)));
        if (counts && !Sample.numbersIn(samples.get(0).latest()).equals(Sample.numbersIn(reading.repeated()))) {
            return scene.fail("Asked twice about one sentence, latest answered "
                    + quote(samples.get(0).latest()) + " and then " + quote(reading.repeated()) + ".");
        }
        List<String> seen = numbers.stream()
                .map(list -> list.isEmpty()
                        ? "none"
                        : list.stream().limit(3).map(String::valueOf).collect(Collectors.joining("/")))
                .distinct()
                .limit(12)
                .toList();
        return scene.judge(
                counts,
                "Over " + Text.SENTENCES + " sentences, the numbers that changed in the answers to latest were: "
                        + String.join(", ", seen) + ".");
    }

    private static boolean countsFrom(int start, List<List<Integer>> numbers) {
        int next = start;
        for (List<Integer> answer : numbers) {
            next += answer.contains(next) ? 1 : 0;
        }
        return next - start >= Text.SENTENCES - 1;
    }

    private Verdict global(String kind, String ofFirstSentence, String ofText) {
        Sample last = samples.get(lastAnswered());
        boolean atEnd = last.shows(last.global(), ofText, text);
        if (Labels.swapped(last.global(), text.longest(), text.shortest())) {
            return scene.fail("The text's " + kind + " word is " + ofText + ". At its end, global extrema answered "
                    + quote(last.global()) + SWAPPED);
        }
        if (atEnd
                && reading.paced()
                && samples.stream().noneMatch(sample -> sample.shows(sample.global(), ofFirstSentence, text))) {
            return scene.fail("After one sentence the " + kind + " word so far is " + ofFirstSentence
                    + ". global extrema answered " + quote(nearest(0).global()) + ".");
        }
        return scene.judge(
                atEnd,
                "The text's " + kind + " word is " + ofText + ". At its end, global extrema answered "
                        + quote(last.global()) + ".");
    }

    /** The lengths of the right words, or of the wrong ones that it shows: those are charged for already. */
    private Verdict globalLengths() {
        Sample last = samples.get(lastAnswered());
        List<Integer> printed = Sample.numbersIn(last.global());
        List<Integer> right = List.of(text.longest().length(), text.shortest().length());
        List<Integer> ofShown = Sample.wordsIn(last.global(), text).stream()
                .filter(last::stores)
                .map(String::length)
                .toList();
        // A length that never changes is still shown, so constants are dropped only when a menu could have supplied
        // them.
        List<Integer> numbers =
                printed.size() <= 4 ? printed : changingNumbers(Sample::global).get(lastAnswered());
        boolean shown = numbers.containsAll(right) || (ofShown.size() == 2 && numbers.containsAll(ofShown));
        boolean crossed = Labels.swapped(
                        last.global(), right.get(0).toString(), right.get(1).toString())
                && !Labels.swapped(last.global(), text.longest(), text.shortest());
        return scene.judge(
                shown && !crossed && numbers.size() <= 6,
                "The text's extreme words have " + right.get(0) + " and " + right.get(1)
                        + " letters. At its end, global extrema answered " + quote(last.global())
                        + (crossed ? SWAPPED : "."));
    }

    private Verdict sleep() {
        Map<Integer, Long> counts = reading.sleeps().stream()
                .filter(ticks -> ticks != 1)
                .collect(Collectors.groupingBy(ticks -> ticks, TreeMap::new, Collectors.counting()));
        String told = counts.entrySet().stream()
                .limit(4)
                .map(entry -> "sleep(" + entry.getKey() + ") "
                        + (entry.getValue() == 1 ? "once" : entry.getValue() + " times"))
                .collect(Collectors.joining(" and "));
        long paces = counts.getOrDefault(Session.PACE_TICKS, 0L);
        return scene.judge(
                reading.stopped() && paces >= Text.SENTENCES - 1 && paces <= Text.SENTENCES + 2,
                "In a text of " + Text.SENTENCES + " sentences and "
                        + text.words().size() + " words, liSa "
                        + (told.isEmpty() ? "never called sleep(150)" : "called " + told) + ".");
    }
}
