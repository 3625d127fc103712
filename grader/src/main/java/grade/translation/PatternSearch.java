package grade.translation;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The search for the patterns that make up one text. A sentence is translated whole or not at all. */
final class PatternSearch {
    private static final int MOST_SENTENCES_IN_A_PATTERN = 8;

    /** A student's output can be made to look like many patterns at once. */
    private static final int MOST_STEPS = 50_000;

    private final List<SentencePattern> patterns;
    private final QuotedText source;
    private final String text;
    private final Map<Range, Optional<String>> known = new HashMap<>();
    private int steps;

    private record Range(int from, int to) {}

    /**
     * A way to translate the sentences from one on.
     *
     * @param first the translation of {@code range}; null if it stays in English
     * @param missed how many characters stay in English in all
     */
    private record Reading(
            Range range,
            @Nullable String first,
            int missed,
            @Nullable Reading rest) {}

    PatternSearch(List<SentencePattern> patterns, String text) {
        this.patterns = patterns;
        this.text = text;
        source = new QuotedText(text);
    }

    String translation(Consumer<String> untranslated) {
        return join(bestReading(0, text.length()), untranslated);
    }

    private String join(Reading reading, Consumer<String> untranslated) {
        StringBuilder joined = new StringBuilder();
        for (Reading part = reading; part != null; part = part.rest()) {
            String english = text.substring(part.range().from(), part.range().to());
            if (part.first() == null) {
                untranslated.accept(english);
            }
            joined.append(part.first() == null ? english : part.first());
            if (part.rest() != null) {
                joined.append(text.charAt(part.range().to()));
            }
        }
        return joined.toString();
    }

    /** A pattern may span sentences, so this takes the division that leaves least in English. */
    private Reading bestReading(int from, int to) {
        List<Integer> ends = source.sentenceEnds(from, to);
        Reading[] best = new Reading[ends.size() + 1];
        for (int first = ends.size() - 1; first >= 0; first--) {
            int start = first == 0 ? from : ends.get(first - 1) + 1;
            for (int last = first; last < Math.min(ends.size(), first + MOST_SENTENCES_IN_A_PATTERN); last++) {
                Range range = new Range(start, ends.get(last));
                String translated = phrase(range).orElse(null);
                Reading rest = best[last + 1];
                int missed = (translated == null ? range.to() - start : 0) + (rest == null ? 0 : rest.missed());
                if (last == first || (translated != null && missed < best[first].missed())) {
                    best[first] = new Reading(range, translated, missed, rest);
                }
            }
        }
        return best[0];
    }

    private Optional<String> phrase(Range range) {
        Optional<String> found = known.get(range);
        if (found == null) {
            // A pattern that is a placeholder and little else could otherwise ask for the same range for ever.
            known.put(range, Optional.empty());
            found = Optional.ofNullable(search(range));
            known.put(range, found);
        }
        return found;
    }

    private @Nullable String search(Range range) {
        for (SentencePattern pattern : patterns) {
            List<String> literals = pattern.literals();
            String first = literals.get(0);
            String last = literals.get(literals.size() - 1);
            int start = range.from() + first.length();
            if (start > range.to()
                    || !text.startsWith(first, range.from())
                    || !text.startsWith(last, range.to() - last.length())) {
                continue;
            }
            Map<String, String> values = new HashMap<>();
            if (fill(pattern, 0, start, range.to(), values)) {
                return pattern.filledWith(values);
            }
        }
        return null;
    }

    private boolean fill(SentencePattern pattern, int index, int from, int to, Map<String, String> values) {
        if (index == pattern.slots().size()) {
            return from == to;
        }
        SentencePattern.Slot slot = pattern.slots().get(index);
        String next = pattern.literals().get(index + 1);
        int latest = to - next.length();
        int earliest = index + 1 == pattern.slots().size() ? Math.max(latest, from + 1) : from + 1;
        for (int end = text.indexOf(next, earliest);
                end >= earliest && end <= latest && steps++ < MOST_STEPS;
                end = end == latest ? -1 : text.indexOf(next, end + 1)) {
            // A compiler's message need not close its quotes.
            boolean mayEnd = source.isBoundary(end) || (slot.kind() == SentencePattern.Kind.TEXT && end == latest);
            if (mayEnd && fill(pattern, index + 1, end + next.length(), to, values)) {
                String value = content(slot.kind(), from, end);
                if (value != null) {
                    values.put(slot.name(), value);
                    return true;
                }
            }
        }
        return false;
    }

    private @Nullable String content(SentencePattern.Kind kind, int from, int to) {
        if (kind == SentencePattern.Kind.PHRASE) {
            Reading reading = bestReading(from, to);
            if (reading.missed() == 0) {
                return join(reading, none -> {});
            }
        }
        return kind == SentencePattern.Kind.TEXT || source.isValue(from, to) ? text.substring(from, to) : null;
    }
}
