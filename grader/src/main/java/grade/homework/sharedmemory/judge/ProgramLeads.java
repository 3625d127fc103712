package grade.homework.sharedmemory.judge;

import static grade.diagnosis.Lead.Role.COMMANDER;
import static grade.diagnosis.Lead.Role.STARTER;
import static grade.diagnosis.Lead.Role.WORKER;

import grade.diagnosis.Lead;
import grade.diagnosis.Lead.Flaw;
import grade.diagnosis.Lead.Misprint;
import grade.guest.Call;
import grade.homework.sharedmemory.driver.AnswerSample;
import grade.homework.sharedmemory.driver.FullReading;
import grade.homework.sharedmemory.driver.GeneratedText;
import grade.homework.sharedmemory.driver.InstalledPrograms;
import grade.homework.sharedmemory.driver.ProgramsSession;
import grade.homework.sharedmemory.driver.UserCommand;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Says what to follow when a check of the programs fails, so that the student can be shown the line. */
final class ProgramLeads {
    private static final Pattern NUMBER = Pattern.compile("\\d{1,9}");
    private static final List<Lead> IDLE_WORKER = List.of(new Lead.Unreached(WORKER), new Lead.Stopped(WORKER));

    private final FullReading reading;

    ProgramLeads(FullReading reading) {
        this.reading = reading;
    }

    List<Lead> of(ProgramsCheck check) {
        GeneratedText text = reading.text();
        return switch (check) {
            case WORKS -> obstacle();
            case NINE -> List.of(new Lead.WrongCall(STARTER, InstalledPrograms.SHARE_CALL, Flaw.TOO_FEW));
            case PATH, DEFAULT_PATH -> List.of(new Lead.WrongCall(WORKER, "open", Flaw.ARGUMENT));
            case POLL -> List.of(new Lead.WrongCall(WORKER, "sleep", Flaw.ARGUMENT));
            case SLEEP -> sleep();
            case SENTENCES ->
                reading.stopped()
                        ? List.of(new Lead.WrongCall(WORKER, "sleep", Flaw.TIMING))
                        : List.of(new Lead.Stopped(
                                reading.cast()
                                                .comma()
                                                .filter(comma -> comma.exited)
                                                .isPresent()
                                        ? COMMANDER
                                        : WORKER));
            case LATEST_LONGEST -> latest(GeneratedText.Sentence::longest, GeneratedText.Sentence::shortest);
            case LATEST_SHORTEST -> latest(GeneratedText.Sentence::shortest, GeneratedText.Sentence::longest);
            case GLOBAL_LONGEST ->
                word(UserCommand.GLOBAL, last(AnswerSample::global), text.longest(), text.shortest());
            case GLOBAL_SHORTEST ->
                word(UserCommand.GLOBAL, last(AnswerSample::global), text.shortest(), text.longest());
            case COUNTER -> number(UserCommand.LATEST, last(AnswerSample::latest), Set.of());
            case GLOBAL_LENGTHS ->
                number(
                        UserCommand.GLOBAL,
                        last(AnswerSample::global),
                        Set.copyOf(
                                List.of(text.longest().length(), text.shortest().length())));
            case PAUSE, RESUME, END, END_PAUSED -> List.of(new Lead.Command(""));
            case FAREWELL -> List.of(new Lead.WrongCall(WORKER, "exit", Flaw.TOO_FEW));
            case WAITS ->
                List.of(
                        new Lead.WrongCall(STARTER, "wait", Flaw.TOO_FEW),
                        new Lead.WrongCall(STARTER, "exit", Flaw.TOO_FEW));
            case COMMAND_WORDS -> List.of();
        };
    }

    private List<Lead> obstacle() {
        Optional<Call> refused = reading.scene().refused();
        if (refused.isPresent() && reading.cast().objectsShared() > 0) {
            String name = refused.get().name();
            return name.equals(InstalledPrograms.SHARE_CALL)
                    ? List.of(new Lead.WrongCall(STARTER, name, Flaw.REFUSED))
                    : List.of(
                            new Lead.WrongCall(STARTER, InstalledPrograms.SHARE_CALL, Flaw.TOO_FEW),
                            new Lead.WrongCall(WORKER, name, Flaw.REFUSED),
                            new Lead.WrongCall(COMMANDER, name, Flaw.REFUSED));
        } else if (reading.cast().objectsShared() == 0
                || reading.cast().children().size() < 2) {
            return List.of(
                    new Lead.WrongCall(STARTER, "exec", Flaw.REFUSED),
                    new Lead.WrongCall(STARTER, "fork", Flaw.TOO_FEW),
                    new Lead.Stopped(STARTER));
        } else if (reading.cast().sharedFrames().isEmpty()) {
            return List.of();
        } else if (reading.cast().comma().isEmpty()) {
            return List.of(new Lead.Stopped(WORKER));
        } else if (reading.cast().textsOpened().isEmpty()) {
            return List.of(new Lead.WrongCall(WORKER, "open", Flaw.ARGUMENT));
        }
        return anyWordShared() ? unanswered(UserCommand.LATEST) : IDLE_WORKER;
    }

    private boolean anyWordShared() {
        return reading.samples().stream()
                .anyMatch(sample ->
                        reading.text().words().stream().anyMatch(word -> word.length() > 3 && sample.stores(word)));
    }

    private List<Lead> sleep() {
        long paces = reading.sleeps().stream()
                .filter(ticks -> ticks == ProgramsSession.PACE_TICKS)
                .count();
        if (paces == 0) {
            return List.of(new Lead.WrongCall(WORKER, "sleep", Flaw.LARGEST_ARGUMENT));
        }
        return List.of(new Lead.WrongCall(WORKER, "sleep", Flaw.TIMING));
    }

    private String last(Function<AnswerSample, String> answer) {
        List<AnswerSample> samples = reading.samples();
        return samples.isEmpty() ? "" : answer.apply(samples.get(samples.size() - 1));
    }

    /** The first answer that lacks the word of a sentence whose other extreme, or whose turn, it shows. */
    private List<Lead> latest(
            Function<GeneratedText.Sentence, String> wanted, Function<GeneratedText.Sentence, String> other) {
        List<GeneratedText.Sentence> sentences = reading.text().sentences();
        for (int i = 0; i < Math.min(sentences.size(), reading.samples().size()); i++) {
            String word = wanted.apply(sentences.get(i));
            if (reading.samples().stream().noneMatch(sample -> sample.shows(sample.latest(), word, reading.text()))) {
                return word(UserCommand.LATEST, reading.samples().get(i).latest(), word, other.apply(sentences.get(i)));
            }
        }
        return List.of();
    }

    private List<Lead> word(UserCommand command, String answer, String wanted, String other) {
        List<MatchResult> shown = GeneratedText.WORD.matcher(answer).results().toList();
        List<MatchResult> wrong = shown.stream()
                .filter(word -> !word.group().equalsIgnoreCase(other))
                .toList();
        if (shown.isEmpty()) {
            return reading.samples().stream().anyMatch(sample -> sample.stores(wanted))
                    ? unanswered(command)
                    : IDLE_WORKER;
        } else if (!wrong.isEmpty() || shown.size() > 1) {
            // Where the two cannot be told apart, the longest is taken to be printed first.
            List<MatchResult> choice = wrong.isEmpty() ? shown : wrong;
            MatchResult word = choice.get(wanted.length() > other.length() ? 0 : choice.size() - 1);
            boolean whole = reading.text().words().contains(word.group().toLowerCase(Locale.ROOT));
            return List.of(
                    new Lead.Output(answer, word.start(), word.end(), whole ? Misprint.CHOICE : Misprint.DAMAGE));
        }
        return List.of(
                new Lead.Unreached(WORKER),
                new Lead.Output(answer, shown.get(0).start(), shown.get(0).end(), Misprint.NONE));
    }

    private List<Lead> number(UserCommand command, String answer, Set<Integer> right) {
        List<MatchResult> shown = NUMBER.matcher(answer).results().toList();
        if (shown.isEmpty()) {
            return unanswered(command);
        }
        Optional<MatchResult> wrong = shown.stream()
                .filter(number -> !right.contains(Integer.valueOf(number.group())))
                .findFirst();
        MatchResult number = wrong.orElse(shown.get(0));
        return List.of(
                new Lead.Output(
                        answer, number.start(), number.end(), wrong.isEmpty() ? Misprint.NONE : Misprint.CHOICE),
                new Lead.Unshared(WORKER));
    }

    private List<Lead> unanswered(UserCommand command) {
        return List.of(new Lead.Command(reading.dialect().line(command)), new Lead.Unshared(WORKER));
    }
}
