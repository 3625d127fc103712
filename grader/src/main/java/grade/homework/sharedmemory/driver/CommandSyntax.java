package grade.homework.sharedmemory.driver;

import grade.support.Internal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The lines to type at one coMMa.
 *
 * @param lines one for each {@link UserCommand}
 */
@Internal
public record CommandSyntax(List<String> lines) {
    public static final CommandSyntax WORDS = new CommandSyntax(
            Arrays.stream(UserCommand.values()).map(UserCommand::words).toList());

    /** For a coMMa that splits its input at spaces, or wants one word. */
    public static final List<CommandSyntax> OTHER_SPELLINGS = Stream.of(
                    "global", "global_extrema", "globalextrema", "extrema")
            .map(global -> new CommandSyntax(WORDS.lines.stream()
                    .map(line -> line.equals(UserCommand.GLOBAL.words()) ? global : line)
                    .toList()))
            .toList();

    private static final int MOST_TYPOS = 2;
    private static final Pattern NUMBERED = Pattern.compile("(?<![0-9])([0-9])(?![0-9])");

    public String line(UserCommand command) {
        return lines.get(List.of(UserCommand.values()).indexOf(command));
    }

    /** The numbers of a menu: each by the words beside it, or else in the homework's order. */
    public static Optional<CommandSyntax> ofMenu(String greeting) {
        List<MatchResult> numbers = NUMBERED.matcher(greeting).results().toList();
        Map<UserCommand, String> labelled = new TreeMap<>();
        for (int typos = 0; typos <= MOST_TYPOS; typos++) {
            for (int i = 0; i < numbers.size(); i++) {
                String label = labelOf(greeting, numbers, i);
                String number = numbers.get(i).group();
                int allowed = typos;
                // An explanation may mention a second command; the one that is still missing is meant.
                Arrays.stream(UserCommand.values())
                        .filter(command -> allowed == 0 || !labelled.containsValue(number))
                        .filter(command -> !labelled.containsKey(command) && command.isOfferedBy(label, allowed))
                        .findFirst()
                        .ifPresent(command -> labelled.put(command, number));
            }
        }
        int commands = UserCommand.values().length;
        if (labelled.size() == commands) {
            return Optional.of(new CommandSyntax(List.copyOf(labelled.values())));
        }
        List<String> inOrder =
                numbers.stream().map(MatchResult::group).distinct().toList();
        return inOrder.size() < commands
                ? Optional.empty()
                : Optional.of(new CommandSyntax(inOrder.subList(inOrder.size() - commands, inOrder.size())));
    }

    /** A number's whole line if it is alone there; otherwise what follows it, up to the next. */
    private static String labelOf(String menu, List<MatchResult> numbers, int index) {
        MatchResult number = numbers.get(index);
        int lineStart = menu.lastIndexOf('\n', number.start()) + 1;
        int lineEnd = (menu + "\n").indexOf('\n', number.end());
        int next = index + 1 < numbers.size() ? numbers.get(index + 1).start() : menu.length();
        boolean alone = next >= lineEnd && (index == 0 || numbers.get(index - 1).start() < lineStart);
        return alone ? menu.substring(lineStart, lineEnd) : menu.substring(number.end(), Math.min(next, lineEnd));
    }
}
