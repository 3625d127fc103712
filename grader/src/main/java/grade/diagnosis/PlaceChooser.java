package grade.diagnosis;

import grade.build.GuestTools.SourceLine;
import grade.diagnosis.Suspect.Weight;
import grade.diagnosis.trace.Binary;
import grade.diagnosis.trace.Routine;
import grade.result.CodePlace;
import grade.source.SubmissionSources;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Turns suspects into at most three lines of the student's own code. */
final class PlaceChooser {
    private static final int MOST_PLACES = 3;
    private static final int MOST_IN_A_FUNCTION = 2;
    private static final int MOST_SUSPECTS = 120;
    private static final int CONTEXT_LINES = 2;
    private static final int LONGEST_LINE = 200;
    private static final Pattern RETURN = Pattern.compile("\\breturn\\b(?:\\s*+(-?\\d++)\\s*+;)?");
    private static final Pattern CONDITION = Pattern.compile("\\b(?:if|while)\\b");
    private static final Pattern BRACE = Pattern.compile("\\s*+[{}]\\s*+");
    private static final int RETURN_WITHIN = 6;

    private final SourceLocator locator;
    private final SubmissionSources sources;
    private final Map<String, Boolean> libraries = new ConcurrentHashMap<>();

    /** {@code callers} are the lines of the homework that led to it. */
    private record Located(SourceLine line, String why, Weight weight, List<SourceLine> callers) {
        boolean isInFunctionOf(Located other) {
            return line.path().equals(other.line.path()) && line.function().equals(other.line.function());
        }
    }

    PlaceChooser(SourceLocator locator, SubmissionSources sources) {
        this.locator = locator;
        this.sources = sources;
    }

    List<CodePlace> choose(List<SourceLine> cutOffs, List<Suspect> all) {
        List<Suspect> suspects = all.stream()
                .filter(suspect -> suspect.binary().submitted)
                .limit(MOST_SUSPECTS)
                .toList();
        Map<Binary, List<Integer>> addresses = suspects.stream()
                .collect(Collectors.groupingBy(
                        Suspect::binary,
                        LinkedHashMap::new,
                        Collectors.flatMapping(
                                suspect -> Stream.concat(suspect.addresses().stream(), suspect.wayOut().stream()),
                                Collectors.toList())));
        addresses.forEach(locator::fetch);
        List<Located> located =
                suspects.stream().flatMap(suspect -> locate(suspect).stream()).toList();
        boolean anyChanged = located.stream().anyMatch(each -> isChanged(each.line()));

        List<Located> chosen = new ArrayList<>();
        cutOffs.stream()
                .limit(1)
                .forEach(line -> chosen.add(new Located(line, Reasons.CUTS_OFF, Weight.STRONG, List.of())));
        for (Located each : located) {
            if (!anyChanged || each.weight() != Weight.WEAK || isChanged(each.line())) {
                offerWithCallees(chosen, each);
            }
        }
        for (int i = 0; i + 1 < chosen.size(); i++) {
            if (chosen.get(i).weight() == Weight.SECOND && chosen.get(i + 1).weight() == Weight.STRONG) {
                Collections.swap(chosen, i, ++i);
            }
        }
        // A second line of one function gives way to another function.
        for (int i = chosen.size() - 1; i > 1 && chosen.size() > MOST_PLACES; i--) {
            if (chosen.subList(0, i).stream().anyMatch(chosen.get(i)::isInFunctionOf)) {
                chosen.remove(i);
            }
        }
        if (!chosen.isEmpty()) {
            List.copyOf(chosen.get(0).callers())
                    .forEach(caller ->
                            offerWithCallees(chosen, new Located(caller, Reasons.CALLER, Weight.WEAK, List.of())));
        }
        return chosen.stream().limit(MOST_PLACES).map(this::place).toList();
    }

    /** A compiler puts the tests of a small function down to the condition that calls it. */
    private void offerWithCallees(List<Located> chosen, Located located) {
        offer(chosen, located);
        String text = textOf(located.line(), 0);
        sources.functions().stream()
                .filter(callee -> callee.path().equals(located.line().path())
                        && RETURN.matcher(textOf(new SourceLine(callee.path(), callee.line(), ""), 0)
                                        .strip())
                                .lookingAt()
                        && CONDITION.matcher(text).find()
                        && text.contains(callee.name() + "("))
                .map(callee -> new Located(
                        new SourceLine(callee.path(), callee.line(), callee.name()),
                        Reasons.PART_OF_CONDITION,
                        Weight.WEAK,
                        List.of()))
                .filter(callee -> chosen.contains(located) && !isLibrary(callee.line()))
                .forEach(callee -> offer(chosen, callee));
    }

    private static void offer(List<Located> chosen, Located next) {
        long beside = chosen.stream().filter(next::isInFunctionOf).count();
        if (beside < (next.weight() == Weight.WEAK ? 1 : MOST_IN_A_FUNCTION)
                && chosen.stream().noneMatch(each -> each.line().equals(next.line()))) {
            chosen.add(next);
        }
    }

    /** The compiler may have inlined it everywhere, so that only the source shows how many call it. */
    private boolean isLibrary(SourceLine line) {
        return libraries.computeIfAbsent(
                line.path() + " " + line.function(),
                key -> sources.functions().stream()
                                .filter(caller -> (caller.path().equals(line.path())
                                                || line.path().endsWith(".h"))
                                        && caller.callees().contains(line.function()))
                                .count()
                        >= Routine.LIBRARY_CALLERS);
    }

    private boolean isChanged(SourceLine line) {
        return sources.isChanged(line.path(), line.line());
    }

    /** The innermost line on its stack that is no helper's, or that the student changed. */
    private Optional<Located> locate(Suspect suspect) {
        Binary binary = suspect.binary();
        List<SourceLine> own = new ArrayList<>();
        for (int address : suspect.addresses()) {
            Routine routine = binary.routineAt(address);
            for (SourceLine line : locator.linesAt(binary, address)) {
                boolean helper =
                        routine.isHelper() || binary.hasHelper(line.function()) || (binary.kernel && isLibrary(line));
                boolean wanted = own.isEmpty()
                        ? !helper || suspect.inHelpers() || isChanged(line)
                        : !helper && routine.isHomework();
                if (wanted && isCredible(line)) {
                    own.add(line);
                }
            }
        }
        if (own.isEmpty()) {
            return Optional.empty();
        }
        SourceLine line = own.get(0);
        List<SourceLine> callers = own.subList(1, own.size());
        return switch (suspect.aim()) {
            case LINE ->
                Optional.of(new Located(line, suspect.why(), suspect.weight(), callers))
                        .filter(found -> !BRACE.matcher(textOf(line, 0)).matches()
                                && !line.equals(heading(line).orElse(null)));
            case FUNCTION -> heading(line).map(first -> new Located(first, suspect.why(), suspect.weight(), List.of()));
            case RETURN ->
                returnAt(suspect, line)
                        .map(taken -> new Located(taken, suspect.why(), suspect.weight(), callers))
                        .or(() -> heading(line)
                                .map(first ->
                                        new Located(first, Reasons.inFunction(suspect.why()), Weight.WEAK, List.of())));
        };
    }

    /** The first return statement on the way out; if the compiler left no trace of one, the next after the last test. */
    private Optional<SourceLine> returnAt(Suspect suspect, SourceLine named) {
        List<SourceLine> passed = suspect.wayOut().stream()
                .flatMap(address ->
                        locator.linesAt(suspect.binary(), address).stream().limit(1))
                .toList();
        SourceLine earlier = suspect.wayOut().stream()
                .limit(1)
                .flatMap(address -> locator.linesAt(suspect.binary(), address).stream())
                .filter(line -> line.function().equals(named.function()))
                .findFirst()
                .orElse(named);
        Optional<SourceLine> taken = Stream.concat(passed.stream().skip(1), Stream.of(named))
                .filter(line -> !line.function().equals(named.function()) || line.line() >= earlier.line())
                .filter(line -> !suspect.binary().hasHelper(line.function()) && isCredible(line))
                .filter(line -> mayReturn(line, suspect))
                .findFirst();
        if (taken.isPresent()) {
            return taken;
        }
        for (int offset = 0; offset <= RETURN_WITHIN && !textOf(earlier, offset).startsWith("}"); offset++) {
            SourceLine line = new SourceLine(earlier.path(), earlier.line() + offset, earlier.function());
            if (mayReturn(line, suspect)) {
                return Optional.of(line);
            }
        }
        return Optional.empty();
    }

    private boolean mayReturn(SourceLine line, Suspect suspect) {
        Matcher statement = RETURN.matcher(textOf(line, 0).replaceFirst("//.*", ""));
        // A function of one expression returns on the way, and is not the way out.
        return statement.find()
                && (statement.group(1) == null || suspect.why().contains(" " + statement.group(1) + " "))
                && sources.functions().stream()
                        .noneMatch(function -> function.path().equals(line.path()) && function.line() == line.line());
    }

    /** Some versions of addr2line name the wrong file for a function from a header. */
    private boolean isCredible(SourceLine line) {
        return !textOf(line, 0).isEmpty()
                && sources.lines(line.path()).stream()
                        .limit(line.line())
                        .anyMatch(text -> text.contains(line.function()));
    }

    private String textOf(SourceLine line, int offset) {
        List<String> lines = sources.lines(line.path());
        int index = line.line() - 1 + offset;
        return index >= 0 && index < lines.size() ? lines.get(index) : "";
    }

    private Optional<SourceLine> heading(SourceLine inside) {
        Pattern name = Pattern.compile("\\b" + Pattern.quote(inside.function()) + "\\s*\\(");
        List<String> lines = sources.lines(inside.path());
        for (int number = inside.line(); number > 0; number--) {
            String text = lines.get(number - 1);
            if (name.matcher(text).find() && !Character.isWhitespace(text.charAt(0))) {
                return Optional.of(new SourceLine(inside.path(), number, inside.function()));
            }
        }
        return Optional.empty();
    }

    private CodePlace place(Located located) {
        SourceLine line = located.line();
        List<String> lines = sources.lines(line.path());
        int from = Math.max(1, line.line() - CONTEXT_LINES);
        List<String> shown = lines.subList(from - 1, Math.min(lines.size(), line.line() + CONTEXT_LINES)).stream()
                .map(text -> text.codePoints()
                        .limit(LONGEST_LINE)
                        .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
                        .toString()
                        .stripTrailing())
                .toList();
        return new CodePlace(line.path(), line.line(), line.function(), located.why(), from, shown);
    }
}
