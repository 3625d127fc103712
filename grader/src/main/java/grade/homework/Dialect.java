package grade.homework;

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
 * @param lines one for each {@link Command}
 */
record Dialect(List<String> lines) {
    static final Dialect WORDS =
            new Dialect(Arrays.stream(Command.values()).map(Command::words).toList());

    /** For a coMMa that splits its input at spaces, or wants one word. */
    static final List<Dialect> OTHER_SPELLINGS = Stream.of("global", "global_extrema", "globalextrema", "extrema")
            .map(global -> new Dialect(WORDS.lines.stream()
                    .map(line -> line.equals(Command.GLOBAL.words()) ? global : line)
                    .toList()))
            .toList();

    private static final Pattern NUMBERED = Pattern.compile("(?<![0-9])([0-9])(?![0-9])");

    String line(Command command) {
        return lines.get(List.of(Command.values()).indexOf(command));
    }

    /** The numbers of a menu: each by the words beside it, or else in the homework's order. */
    static Optional<Dialect> ofMenu(String greeting) {
        List<MatchResult> numbers = NUMBERED.matcher(greeting).results().toList();
        Map<Command, String> labelled = new TreeMap<>();
        for (int i = 0; i < numbers.size(); i++) {
            String label = labelOf(greeting, numbers, i);
            String number = numbers.get(i).group();
            // An explanation may mention a second command; the one that is still missing is meant.
            Arrays.stream(Command.values())
                    .filter(command -> !labelled.containsKey(command) && command.isOfferedBy(label))
                    .findFirst()
                    .ifPresent(command -> labelled.put(command, number));
        }
        int commands = Command.values().length;
        if (labelled.size() == commands) {
            return Optional.of(new Dialect(List.copyOf(labelled.values())));
        }
        List<String> inOrder =
                numbers.stream().map(MatchResult::group).distinct().toList();
        return inOrder.size() < commands
                ? Optional.empty()
                : Optional.of(new Dialect(inOrder.subList(inOrder.size() - commands, inOrder.size())));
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
