package grade.homework.sharedmemory.judge;

import static grade.homework.sharedmemory.driver.RunEvidence.quote;

import grade.guest.Boot;
import grade.homework.sharedmemory.driver.AnswerSample;
import grade.homework.sharedmemory.driver.ClosingMessage;
import grade.homework.sharedmemory.driver.CommandSyntax;
import grade.homework.sharedmemory.driver.FullReading;
import grade.homework.sharedmemory.driver.GeneratedText;
import grade.homework.sharedmemory.driver.InputTexts;
import grade.homework.sharedmemory.driver.InstalledPrograms;
import grade.homework.sharedmemory.driver.ProgramsSession;
import grade.homework.sharedmemory.driver.StartCommand;
import grade.probe.Verdict;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Judges one set of programs on one kernel. It first finds how they want to be started, and how coMMa wants to be told. */
final class ProgramsEvaluator {
    private final Boot.Ready system;
    private final AnswerChecks flowing;
    private final AnswerChecks lines;
    private final AnswerChecks best;
    private final PauseResumeEndChecks steering;

    /** Only the constructor's readings change it: they come in a fixed order, and no result may depend on timing. */
    private InstalledPrograms stage;

    ProgramsEvaluator(InstalledPrograms stage, Boot.Ready system) {
        this.stage = stage;
        this.system = system;
        flowing = bestDialect(bestLaunch());
        FullReading reading = flowing.reading;
        lines = flawless(flowing) || reading.samples().isEmpty()
                ? flowing
                : read(reading.launch(), GeneratedText.Layout.LINES, reading.dialect());
        boolean linesSuit =
                lines.passed().size() > flowing.passed().size() || (lines.reading.paced() && !reading.paced());
        best = linesSuit ? lines : flowing;
        GeneratedText.Layout layout = linesSuit ? GeneratedText.Layout.LINES : GeneratedText.Layout.FLOWING;
        steering = new PauseResumeEndChecks(
                () -> new ProgramsSession(this.stage, system, reading.launch(), layout, reading.dialect()),
                best.reading);
    }

    private AnswerChecks read(StartCommand launch, GeneratedText.Layout layout, CommandSyntax dialect) {
        FullReading reading = FullReading.of(stage, system, launch, layout, dialect);
        stage = reading.ranAway() ? stage.asRunaway() : stage;
        return new AnswerChecks(reading);
    }

    private static boolean flawless(AnswerChecks answers) {
        return answers.passed().equals(AnswerChecks.ASPECTS);
    }

    /** The folder only decides which files are found, and the argument which one is read. */
    private AnswerChecks bestLaunch() {
        AnswerChecks first = null;
        boolean folderMatters = false;
        for (StartCommand launch : StartCommand.CANDIDATES) {
            if (first == null || folderMatters || (launch.folder().equals("/") && stage.opensFiles())) {
                AnswerChecks answers = launch(launch);
                if (answers.reading.started()) {
                    return answers;
                }
                first = first == null ? answers : first;
                folderMatters |= answers.reading.cast().children().size() < 2
                        || !answers.reading.cast().pathsTried().isEmpty();
            }
        }
        return Objects.requireNonNull(first);
    }

    private AnswerChecks launch(StartCommand launch) {
        AnswerChecks unaided = read(launch, GeneratedText.Layout.FLOWING, CommandSyntax.WORDS);
        if (!unaided.reading.stalled() || !stage.opensFiles()) {
            return unaided;
        }
        AnswerChecks resumed = read(launch.thenResume(), GeneratedText.Layout.FLOWING, CommandSyntax.WORDS);
        return resumed.reading.stopped() ? resumed : unaided;
    }

    /** Each dialect gets a run of its own: a word typed at a menu of numbers may well be read as 0, and obeyed. */
    private AnswerChecks bestDialect(AnswerChecks inWords) {
        if (inWords.reading.samples().isEmpty()) {
            return inWords;
        }
        List<CommandSyntax> others = new ArrayList<>();
        if (understood(inWords) < 2) {
            CommandSyntax.ofMenu(inWords.reading.greeting())
                    .or(() -> CommandSyntax.ofMenu(
                            inWords.reading.samples().get(0).latest()))
                    .ifPresent(others::add);
        }
        if (inWords.wordPassedTo(AnswerSample::latest).isPresent()
                && inWords.wordPassedTo(AnswerSample::global).isEmpty()) {
            others.addAll(CommandSyntax.OTHER_SPELLINGS);
        }
        AnswerChecks chosen = inWords;
        for (CommandSyntax dialect : others) {
            AnswerChecks answers = read(inWords.reading.launch(), GeneratedText.Layout.FLOWING, dialect);
            chosen = understood(answers) > understood(chosen) ? answers : chosen;
            if (understood(chosen) == 2) {
                break;
            }
        }
        return chosen;
    }

    /** How many of the two questions coMMa answers from shared memory, each in its own way. */
    private static int understood(AnswerChecks answers) {
        boolean latest = answers.wordPassedTo(AnswerSample::latest).isPresent()
                || answers.on(ProgramsCheck.COUNTER).passed();
        boolean global = answers.wordPassedTo(AnswerSample::global).isPresent()
                || answers.on(ProgramsCheck.GLOBAL_LENGTHS).passed();
        boolean distinct = answers.reading.samples().stream()
                .anyMatch(sample -> !sample.latest().equals(sample.global()));
        return (latest ? 1 : 0) + (global && distinct ? 1 : 0);
    }

    Verdict on(ProgramsCheck aspect) {
        Verdict verdict = judge(aspect);
        return verdict.passed() ? verdict : verdict.following(new ProgramLeads(best.reading).of(aspect));
    }

    private Verdict judge(ProgramsCheck aspect) {
        FullReading reading = best.reading;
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
                                reading.dialect().equals(CommandSyntax.WORDS),
                                "coMMa was driven by typing: "
                                        + String.join(", ", reading.dialect().lines()) + ".");
            case SLEEP, LATEST_LONGEST, LATEST_SHORTEST, COUNTER, GLOBAL_LONGEST, GLOBAL_SHORTEST, GLOBAL_LENGTHS ->
                Stream.of(flowing, lines)
                        .map(answers -> answers.on(aspect))
                        .filter(Verdict::passed)
                        .findFirst()
                        .orElse(best.on(aspect));
            case FAREWELL -> farewell();
            case PAUSE, POLL, RESUME, END, END_PAUSED, WAITS ->
                // A liSa that does not go through the text a sentence at a time can hardly be steered.
                steering.on(aspect).about(reading.paced() ? List.of() : ProgramsCheck.SLEEP.topics());
        };
    }

    private Verdict works() {
        FullReading reading = best.reading;
        if (reading.obstacle().isPresent()) {
            return reading.scene().fail(reading.obstacle().get());
        }
        String start = stage.dalle() + " started both children, and ";
        Optional<String> word = Stream.of(flowing, lines)
                .flatMap(
                        answers -> answers
                                .wordPassedTo(AnswerSample::latest)
                                .or(() -> answers.wordPassedTo(AnswerSample::global))
                                .stream())
                .findFirst();
        if (word.isPresent()) {
            return Verdict.pass(start + "the word " + word.get()
                    + " passed from the file through a shared frame to coMMa's answer.");
        }
        if (reading.paced() && best.on(ProgramsCheck.COUNTER).passed()) {
            return Verdict.pass(start + "the sentence counter passed from liSa to coMMa.");
        }
        if (reading.paced() && steering.on(ProgramsCheck.RESUME).passed()) {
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

    private Verdict farewell() {
        FullReading reading = best.reading;
        if (reading.stuck() && steering.on(ProgramsCheck.END).passed()) {
            return reading.scene().fail("At the end of the file liSa did not end, not even after the command end.");
        }
        return reading.lastWords().exists()
                ? Verdict.pass("At the end of the file, liSa printed "
                        + quote(reading.lastWords().text()) + ".")
                : steering.on(ProgramsCheck.FAREWELL);
    }

    private Verdict defaultPath() {
        FullReading reading = best.reading;
        if (!reading.launch().argument().isEmpty()) {
            return reading.scene().fail("The text was opened only when " + stage.dalle() + " was given its path.");
        }
        List<String> tried = reading.cast().pathsTried();
        Optional<String> right = tried.stream()
                .filter(path -> InputTexts.resolve("/bin", path).equals(InputTexts.DEFAULT_FILE))
                .findFirst();
        // From the root, where the shell starts, home/README is the same file too.
        return reading.scene()
                .judge(
                        right.isPresent() || reading.launch().folder().equals("/"),
                        "Without an argument, the file opened was " + quote(right.orElse(String.join(", ", tried)))
                                + ".");
    }

    private Verdict path() {
        FullReading reading = best.reading;
        StartCommand launch = reading.launch().with(InputTexts.OTHER_ARGUMENT);
        try (ProgramsSession session =
                new ProgramsSession(stage, system, launch, GeneratedText.Layout.LINES, reading.dialect())) {
            session.start();
            String given = stage.dalle() + " was given " + InputTexts.OTHER_ARGUMENT;
            List<String> tried = session.cast.pathsTried();
            if (!session.cast.textsOpened().contains(InputTexts.OTHER_FILE)) {
                return session.scene()
                        .fail(given + ", and "
                                + (tried.isEmpty()
                                        ? "no file was opened."
                                        : "open was called with " + quote(String.join(", ", tried)) + "."));
            }
            boolean shared = session.sharedMemory().contains(InputTexts.OTHER_FILE);
            return session.scene()
                    .judge(
                            shared,
                            given + ", and that file was opened"
                                    + (shared ? "." : ", but its path was not in the shared frames."));
        }
    }

    /** Charges for what liSa gets right only when each sentence has a line of its own. */
    private Verdict sentences() {
        Optional<ProgramsCheck> lost = lines.passed().stream()
                .filter(aspect -> !flowing.on(aspect).passed())
                .findFirst();
        if (lost.isPresent() || (lines.reading.paced() && !flowing.reading.paced())) {
            return flowing.reading
                    .scene()
                    .fail(
                            "liSa does better with a sentence on each line than with sentences that run across lines. With those: "
                                    + flowing.on(lost.orElse(ProgramsCheck.SLEEP))
                                            .observed());
        }
        boolean seen = !Collections.disjoint(
                flowing.passed(),
                List.of(
                        ProgramsCheck.LATEST_LONGEST,
                        ProgramsCheck.LATEST_SHORTEST,
                        ProgramsCheck.COUNTER,
                        ProgramsCheck.SLEEP));
        return flowing.reading
                .scene()
                .judge(
                        seen,
                        seen
                                ? "liSa told apart " + GeneratedText.SENTENCES + " sentences that ran across lines."
                                : "Neither the words, the counter nor the sleeps of liSa followed the sentences of the text.");
    }

    /** What a teacher should try by hand, because we may have driven the programs wrongly. */
    List<String> doubts() {
        List<String> doubts = new ArrayList<>();
        FullReading reading = best.reading;
        if (best.answersBypassFrames()) {
            doubts.add("coMMa prints words of the text that are not in the shared frames, so they earn nothing.");
        } else if (!reading.samples().isEmpty() && understood(best) == 0) {
            doubts.add(
                    "The children share frames, yet coMMa answered no question from them. It may want other commands.");
        } else if (reading.late()) {
            doubts.add("coMMa starts only when liSa has ended, so only the last sentence could be asked about.");
        } else if (!reading.samples().isEmpty()
                && !reading.paced()
                && reading.sleeps().size() < GeneratedText.SENTENCES - 1) {
            doubts.add(
                    reading.stalled()
                            ? "liSa hardly sleeps and does not end, so the commands could hardly be tried."
                            : "liSa finishes the text almost without sleeping, so the commands could hardly be tried.");
        }
        if (reading.launch().resumed()) {
            doubts.add("liSa gets through the text only after resume is typed. It was, and no points were taken.");
        }
        if (works().passed()) {
            ClosingMessage message = reading.lastWords().exists() ? reading.lastWords() : steering.lastWords();
            if (message.exists() && !message.isPlain()) {
                doubts.add("liSa's last output, " + quote(message.text()) + ", was taken for its closing message.");
            }
        }
        if (reading.started() && !stage.runaway()) {
            RealTextCheck.trouble(stage, reading).ifPresent(doubts::add);
        }
        return doubts;
    }

    /** Whether anything but the shell's first folder was needed. */
    StartCommand launch() {
        return best.reading.launch();
    }
}
