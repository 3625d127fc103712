package grade.homework.sharedmemory.judge;

import static grade.homework.sharedmemory.driver.RunEvidence.quote;

import grade.homework.sharedmemory.driver.AnswerSample;
import grade.homework.sharedmemory.driver.FullReading;
import grade.homework.sharedmemory.driver.GeneratedText;
import grade.homework.sharedmemory.driver.ProgramsSession;
import grade.homework.sharedmemory.driver.RunEvidence;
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
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Judges one {@link FullReading} by the words and numbers in coMMa's answers, whatever else it prints. */
final class AnswerChecks {
    /** What a reading can show. */
    static final List<ProgramsCheck> ASPECTS = List.of(
            ProgramsCheck.LATEST_LONGEST,
            ProgramsCheck.LATEST_SHORTEST,
            ProgramsCheck.COUNTER,
            ProgramsCheck.GLOBAL_LONGEST,
            ProgramsCheck.GLOBAL_SHORTEST,
            ProgramsCheck.GLOBAL_LENGTHS,
            ProgramsCheck.SLEEP);

    /** The topic of a program that reads or writes elsewhere than in its object. */
    static final String STRAY_POINTER = "programs stray pointer";

    private static final Pattern GARBAGE = Pattern.compile("\\uFFFD");
    private static final String SWAPPED = ", with the longest and the shortest in each other's places.";

    final FullReading reading;

    private final GeneratedText text;
    private final RunEvidence scene;
    private final List<AnswerSample> samples;
    private final Map<ProgramsCheck, Verdict> verdicts = new TreeMap<>();

    AnswerChecks(FullReading reading) {
        this.reading = reading;
        text = reading.text();
        scene = reading.scene();
        samples = reading.samples();
        if (samples.isEmpty()) {
            ASPECTS.forEach(
                    aspect -> verdicts.put(aspect, scene.fail(reading.obstacle().orElse("coMMa ended unasked."))));
            return;
        }
        verdicts.put(ProgramsCheck.LATEST_LONGEST, latest("longest", GeneratedText.Sentence::longest));
        verdicts.put(ProgramsCheck.LATEST_SHORTEST, latest("shortest", GeneratedText.Sentence::shortest));
        verdicts.put(ProgramsCheck.COUNTER, counter());
        verdicts.put(
                ProgramsCheck.GLOBAL_LONGEST, global("longest", text.first().longest(), text.longest()));
        verdicts.put(
                ProgramsCheck.GLOBAL_SHORTEST, global("shortest", text.first().shortest(), text.shortest()));
        verdicts.put(ProgramsCheck.GLOBAL_LENGTHS, globalLengths());
        verdicts.put(ProgramsCheck.SLEEP, sleep());
    }

    Verdict on(ProgramsCheck aspect) {
        Verdict verdict = Objects.requireNonNull(verdicts.get(aspect));
        // A latest that shows no word at all takes the counter with it, and may not have been understood.
        boolean silent = (aspect == ProgramsCheck.COUNTER || aspect == ProgramsCheck.LATEST_LONGEST)
                && samples.stream()
                        .allMatch(sample ->
                                AnswerSample.wordsIn(sample.latest(), text).isEmpty());
        boolean garbled = samples.stream()
                .anyMatch(sample ->
                        GARBAGE.matcher(sample.latest() + sample.global()).find());
        boolean stray =
                aspect != ProgramsCheck.SLEEP && (garbled || reading.cast().leftAnObjectUnfetched());
        return verdict.about(silent ? ProgramsCheck.LATEST_LONGEST.topics() : List.of())
                .about(silent ? ProgramsCheck.COMMAND_WORDS.topics() : List.of())
                .about(reading.steps() > FullReading.MAX_STEPS ? ProgramsCheck.SLEEP.topics() : List.of())
                .about(stray ? List.of(STRAY_POINTER) : List.of());
    }

    List<ProgramsCheck> passed() {
        return ASPECTS.stream().filter(aspect -> on(aspect).passed()).toList();
    }

    /** A word of the text that was in the shared frames when this kind of answer held it. */
    Optional<String> wordPassedTo(Function<AnswerSample, String> answer) {
        return samples.stream()
                .flatMap(sample -> AnswerSample.wordsIn(answer.apply(sample), text).stream()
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
                        .anyMatch(sample -> !AnswerSample.wordsIn(sample.latest() + " " + sample.global(), text)
                                .isEmpty());
    }

    boolean wordsReachedFrames() {
        return samples.stream()
                .anyMatch(sample -> text.words().stream().anyMatch(word -> isTelling(word) && sample.stores(word)));
    }

    /** A liSa that never stops can be judged by its last sentence alone; one that does may clear up after the last. */
    private Verdict latest(String kind, Function<GeneratedText.Sentence, String> extreme) {
        int from = reading.paced() ? 0 : GeneratedText.SENTENCES - 1;
        int to = reading.paced() ? GeneratedText.SENTENCES - 1 : GeneratedText.SENTENCES;
        String example = "";
        for (int i = from; i < to; i++) {
            GeneratedText.Sentence sentence = text.sentences().get(i);
            String word = extreme.apply(sentence);
            Optional<AnswerSample> showing = samples.stream()
                    .filter(sample -> sample.shows(sample.latest(), word, text) && !guesses(sample.latest(), sentence))
                    .findFirst();
            String subject = "Sentence " + (i + 1) + " is " + quote(String.join(" ", sentence.words())) + ", and its "
                    + kind + " word is " + quote(word) + ".";
            if (showing.isEmpty()) {
                AnswerSample nearest = nearest(i);
                boolean bypassed = AnswerSample.wordsIn(nearest.latest(), text).contains(word) && !nearest.stores(word);
                return scene.fail(subject + " latest answered " + quote(nearest.latest())
                        + (bypassed ? ", but that word was not in shared memory." : "."));
            }
            if (ExtremeLabels.swapped(showing.get().latest(), sentence.longest(), sentence.shortest())) {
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
                && AnswerSample.wordsIn(samples.get(last).global(), text).isEmpty()
                && !AnswerSample.wordsIn(samples.get(last - 1).global(), text).isEmpty();
        return packedUp ? last - 1 : last;
    }

    /** Printing the sentence's words is not picking one. */
    private boolean guesses(String answer, GeneratedText.Sentence sentence) {
        return AnswerSample.wordsIn(answer, text).stream()
                        .filter(sentence.words()::contains)
                        .count()
                > 2;
    }

    /** The sample that was most likely taken at a sentence. */
    private AnswerSample nearest(int sentence) {
        List<String> words = text.sentences().get(sentence).words();
        int due = (sentence + 1) * (samples.size() - 1) / GeneratedText.SENTENCES;
        return samples.get(IntStream.range(0, samples.size())
                .filter(i -> !Collections.disjoint(
                        AnswerSample.wordsIn(samples.get(i).latest(), text), words))
                .boxed()
                .min(Comparator.comparingInt(i -> Math.abs(i - due)))
                .orElse(due));
    }

    /** The numbers of each answer, less those that every answer has: a menu, a prompt. */
    private List<List<Integer>> changingNumbers(Function<AnswerSample, String> answer) {
        List<List<Integer>> numbers = samples.stream()
                .<List<Integer>>map(sample -> new ArrayList<>(AnswerSample.numbersIn(answer.apply(sample))))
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
        List<List<Integer>> numbers = changingNumbers(AnswerSample::latest);
        List<Integer> last = numbers.get(lastAnswered());
        boolean counts = last.stream()
                        .anyMatch(number ->
                                number >= GeneratedText.SENTENCES - 1 && number <= GeneratedText.SENTENCES + 2)
                && (!reading.paced() || IntStream.rangeClosed(0, 2).anyMatch(start -> countsFrom(start, numbers)));
        List<String> seen = numbers.stream()
                .map(list -> list.isEmpty()
                        ? "none"
                        : list.stream().limit(3).map(String::valueOf).collect(Collectors.joining("/")))
                .distinct()
                .limit(12)
                .toList();
        return scene.judge(
                counts,
                "Over " + GeneratedText.SENTENCES
                        + " sentences, the numbers that changed in the answers to latest were: "
                        + String.join(", ", seen) + ".");
    }

    private static boolean countsFrom(int start, List<List<Integer>> numbers) {
        int next = start;
        for (List<Integer> answer : numbers) {
            next += answer.contains(next) ? 1 : 0;
        }
        return next - start >= GeneratedText.SENTENCES - 1;
    }

    private Verdict global(String kind, String ofFirstSentence, String ofText) {
        AnswerSample last = samples.get(lastAnswered());
        boolean atEnd = last.shows(last.global(), ofText, text);
        if (ExtremeLabels.swapped(last.global(), text.longest(), text.shortest())) {
            return scene.fail("The text's " + kind + " word is " + quote(ofText)
                    + ". At its end, global extrema answered " + quote(last.global()) + SWAPPED);
        }
        if (atEnd
                && reading.paced()
                && samples.stream().noneMatch(sample -> sample.shows(sample.global(), ofFirstSentence, text))) {
            return scene.fail("After one sentence the " + kind + " word so far is " + quote(ofFirstSentence)
                    + ". global extrema answered " + quote(nearest(0).global()) + ".");
        }
        return scene.judge(
                atEnd,
                "The text's " + kind + " word is " + quote(ofText) + ". At its end, global extrema answered "
                        + quote(last.global()) + ".");
    }

    /** The lengths of the right words, or of the wrong ones that it shows: those are charged for already. */
    private Verdict globalLengths() {
        AnswerSample last = samples.get(lastAnswered());
        List<Integer> printed = AnswerSample.numbersIn(last.global());
        List<Integer> right = List.of(text.longest().length(), text.shortest().length());
        List<Integer> ofShown = AnswerSample.wordsIn(last.global(), text).stream()
                .filter(last::stores)
                .map(String::length)
                .toList();
        // A length that never changes is still shown, so constants are dropped only when a menu could have supplied
        // them.
        List<Integer> numbers = printed.size() <= 4
                ? printed
                : changingNumbers(AnswerSample::global).get(lastAnswered());
        boolean shown = numbers.containsAll(right) || (ofShown.size() == 2 && numbers.containsAll(ofShown));
        boolean crossed = ExtremeLabels.swapped(
                        last.global(), right.get(0).toString(), right.get(1).toString())
                && !ExtremeLabels.swapped(last.global(), text.longest(), text.shortest());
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
        long paces = counts.getOrDefault(ProgramsSession.PACE_TICKS, 0L);
        return scene.judge(
                reading.stopped() && paces >= GeneratedText.SENTENCES - 1 && paces <= GeneratedText.SENTENCES + 2,
                "In a text of " + GeneratedText.SENTENCES + " sentences and "
                        + text.words().size() + " words, liSa "
                        + (told.isEmpty() ? "never called sleep(150)" : "called " + told) + ".");
    }
}
