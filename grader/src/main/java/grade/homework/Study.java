package grade.homework;

import static grade.homework.Scene.quote;

import grade.guest.Boot;
import grade.probe.Verdict;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Judges one set of programs on one kernel. It first finds how they want to be started, and how coMMa wants to be told. */
final class Study {
    private final Stage stage;
    private final Boot.Ready system;
    private final Answers flowing;
    private final Answers lines;
    private final Answers best;
    private final Steering steering;

    Study(Stage stage, Boot.Ready system) {
        this.stage = stage;
        this.system = system;
        flowing = bestDialect(bestLaunch());
        Reading reading = flowing.reading;
        lines = flawless(flowing) || reading.samples().isEmpty()
                ? flowing
                : read(reading.launch(), Text.Layout.LINES, reading.dialect());
        boolean linesSuit =
                lines.passed().size() > flowing.passed().size() || (lines.reading.paced() && !reading.paced());
        best = linesSuit ? lines : flowing;
        Text.Layout layout = linesSuit ? Text.Layout.LINES : Text.Layout.FLOWING;
        steering = new Steering(
                () -> new Session(stage, system, reading.launch(), layout, reading.dialect()), best.reading);
    }

    private Answers read(Launch launch, Text.Layout layout, Dialect dialect) {
        return new Answers(Reading.of(stage, system, launch, layout, dialect));
    }

    private static boolean flawless(Answers answers) {
        return answers.passed().equals(Answers.ASPECTS);
    }

    private Answers bestLaunch() {
        Answers plain = launch(Launch.CANDIDATES.get(0));
        if (plain.reading.started()) {
            return plain;
        }
        for (Launch launch : Launch.CANDIDATES.subList(1, Launch.CANDIDATES.size())) {
            Answers other = launch(launch);
            if (other.reading.started()) {
                return other;
            }
        }
        return plain;
    }

    private Answers launch(Launch launch) {
        Answers unaided = read(launch, Text.Layout.FLOWING, Dialect.WORDS);
        if (!unaided.reading.stalled()) {
            return unaided;
        }
        Answers resumed = read(launch.thenResume(), Text.Layout.FLOWING, Dialect.WORDS);
        return resumed.reading.stopped() ? resumed : unaided;
    }

    /** Each dialect gets a run of its own: a word typed at a menu of numbers may well be read as 0, and obeyed. */
    private Answers bestDialect(Answers inWords) {
        if (inWords.reading.samples().isEmpty()) {
            return inWords;
        }
        List<Dialect> others = new ArrayList<>();
        if (understood(inWords) < 2) {
            Dialect.ofMenu(inWords.reading.greeting())
                    .or(() -> Dialect.ofMenu(inWords.reading.samples().get(0).latest()))
                    .ifPresent(others::add);
        }
        if (inWords.wordPassedTo(Sample::latest).isPresent()
                && inWords.wordPassedTo(Sample::global).isEmpty()) {
            others.addAll(Dialect.OTHER_SPELLINGS);
        }
        Answers chosen = inWords;
        for (Dialect dialect : others) {
            Answers answers = read(inWords.reading.launch(), Text.Layout.FLOWING, dialect);
            chosen = understood(answers) > understood(chosen) ? answers : chosen;
            if (understood(chosen) == 2) {
                break;
            }
        }
        return chosen;
    }

    /** How many of the two questions coMMa answers from shared memory, each in its own way. */
    private static int understood(Answers answers) {
        boolean latest = answers.wordPassedTo(Sample::latest).isPresent()
                || answers.on(Aspect.COUNTER).passed();
        boolean global = answers.wordPassedTo(Sample::global).isPresent()
                || answers.on(Aspect.GLOBAL_LENGTHS).passed();
        boolean distinct = answers.reading.samples().stream()
                .anyMatch(sample -> !sample.latest().equals(sample.global()));
        return (latest ? 1 : 0) + (global && distinct ? 1 : 0);
    }

    Verdict on(Aspect aspect) {
        Reading reading = best.reading;
        return switch (aspect) {
            case WORKS -> works();
            case NINE ->
                reading.scene()
                        .judge(
                                reading.cast().objectsShared() >= 9,
                                stage.dalle() + " called share_data with "
                                        + reading.cast().objectsShared() + " different names.");
            case DEFAULT_PATH -> defaultPath();
            case PATH -> path();
            case SENTENCES -> sentences();
            case COMMAND_WORDS ->
                reading.scene()
                        .judge(
                                reading.dialect().equals(Dialect.WORDS),
                                "coMMa was driven by typing: "
                                        + String.join(", ", reading.dialect().lines()) + ".");
            case SLEEP, LATEST_LONGEST, LATEST_SHORTEST, COUNTER, GLOBAL_LONGEST, GLOBAL_SHORTEST, GLOBAL_LENGTHS ->
                Stream.of(flowing, lines)
                        .map(answers -> answers.on(aspect))
                        .filter(Verdict::passed)
                        .findFirst()
                        .orElse(best.on(aspect));
            case FAREWELL ->
                reading.lastWords().isBlank()
                        ? steering.on(aspect)
                        : Verdict.pass("At the end of the file, liSa printed " + quote(reading.lastWords()) + ".");
            case PAUSE, POLL, RESUME, END, END_PAUSED, WAITS -> steering.on(aspect);
        };
    }

    private Verdict works() {
        Reading reading = best.reading;
        if (reading.obstacle().isPresent()) {
            return reading.scene().fail(reading.obstacle().get());
        }
        String start = stage.dalle() + " started both children, and ";
        Optional<String> word = Stream.of(flowing, lines)
                .flatMap(answers ->
                        answers.wordPassedTo(Sample::latest).or(() -> answers.wordPassedTo(Sample::global)).stream())
                .findFirst();
        if (word.isPresent()) {
            return Verdict.pass(start + "the word " + word.get()
                    + " passed from the file through a shared frame to coMMa's answer.");
        }
        if (reading.paced() && best.on(Aspect.COUNTER).passed()) {
            return Verdict.pass(start + "the sentence counter passed from liSa to coMMa.");
        }
        if (reading.paced() && steering.on(Aspect.RESUME).passed()) {
            return Verdict.pass(start + "pause and resume passed from coMMa to liSa through a shared frame.");
        }
        return reading.scene()
                .fail(start + "they share frames, but "
                        + (best.wordsReachedFrames()
                                ? "coMMa showed none of the words in them."
                                : "no word of the text came into them.")
                        + reading.samples().stream()
                                .skip(Math.max(0, reading.samples().size() - 1))
                                .map(last -> " latest answered " + quote(last.latest()) + ".")
                                .collect(Collectors.joining()));
    }

    private Verdict defaultPath() {
        Reading reading = best.reading;
        if (!reading.launch().argument().isEmpty()) {
            return reading.scene().fail("The text was opened only when " + stage.dalle() + " was given its path.");
        }
        List<String> tried = reading.cast().pathsTried();
        Optional<String> right = tried.stream()
                .filter(path -> Texts.resolve("/bin", path).equals(Texts.DEFAULT_FILE))
                .findFirst();
        // From the root, where the shell starts, home/README is the same file too.
        return reading.scene()
                .judge(
                        right.isPresent() || reading.launch().folder().equals("/"),
                        "Without an argument, the file opened was " + quote(right.orElse(String.join(", ", tried)))
                                + ".");
    }

    private Verdict path() {
        Reading reading = best.reading;
        Launch launch = reading.launch().with(Texts.OTHER_ARGUMENT);
        try (Session session = new Session(stage, system, launch, Text.Layout.LINES, reading.dialect())) {
            session.start();
            String given = stage.dalle() + " was given " + Texts.OTHER_ARGUMENT;
            List<String> tried = session.cast.pathsTried();
            if (!session.cast.textsOpened().contains(Texts.OTHER_FILE)) {
                return session.scene()
                        .fail(given + ", and "
                                + (tried.isEmpty()
                                        ? "no file was opened."
                                        : "open was called with " + quote(String.join(", ", tried)) + "."));
            }
            boolean shared = session.sharedMemory().contains(Texts.OTHER_FILE);
            return session.scene()
                    .judge(
                            shared,
                            given + ", and that file was opened"
                                    + (shared ? "." : ", but its path was not in the shared frames."));
        }
    }

    /** Charges for what liSa gets right only when each sentence has a line of its own. */
    private Verdict sentences() {
        Optional<Aspect> lost = lines.passed().stream()
                .filter(aspect -> !flowing.on(aspect).passed())
                .findFirst();
        if (lost.isPresent() || (lines.reading.paced() && !flowing.reading.paced())) {
            return flowing.reading
                    .scene()
                    .fail(
                            "liSa does better with a sentence on each line than with sentences that run across lines. With those: "
                                    + flowing.on(lost.orElse(Aspect.SLEEP)).observed());
        }
        boolean seen = !Collections.disjoint(
                flowing.passed(), List.of(Aspect.LATEST_LONGEST, Aspect.LATEST_SHORTEST, Aspect.COUNTER, Aspect.SLEEP));
        return flowing.reading
                .scene()
                .judge(
                        seen,
                        seen
                                ? "liSa told apart " + Text.SENTENCES + " sentences that ran across lines."
                                : "Neither the words, the counter nor the sleeps of liSa followed the sentences of the text.");
    }

    /** What a teacher should try by hand, because we may have driven the programs wrongly. */
    List<String> doubts() {
        List<String> doubts = new ArrayList<>();
        Reading reading = best.reading;
        if (best.answersBypassFrames()) {
            doubts.add("coMMa prints words of the text that are not in the shared frames, so they earn nothing.");
        } else if (!reading.cast().sharedFrames().isEmpty() && understood(best) == 0) {
            doubts.add(
                    "The children share frames, yet coMMa answered no question from them. It may want other commands.");
        } else if (reading.late()) {
            doubts.add("coMMa starts only when liSa has ended, so only the last sentence could be asked about.");
        } else if (!reading.samples().isEmpty()
                && !reading.paced()
                && reading.sleeps().size() < Text.SENTENCES - 1) {
            doubts.add(
                    reading.stalled()
                            ? "liSa hardly sleeps and does not end, so the commands could hardly be tried."
                            : "liSa finishes the text almost without sleeping, so the commands could hardly be tried.");
        }
        if (reading.launch().resumed()) {
            doubts.add("liSa gets through the text only after resume is typed. It was, and no points were taken.");
        }
        if (reading.started()) {
            OwnText.trouble(stage, reading).ifPresent(doubts::add);
        }
        return doubts;
    }

    /** Whether anything but the shell's first folder was needed. */
    Launch launch() {
        return best.reading.launch();
    }
}
