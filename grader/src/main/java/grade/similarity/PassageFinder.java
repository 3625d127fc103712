package grade.similarity;

import grade.similarity.OwnCode.ShapedFile;
import grade.similarity.Passage.Excerpt;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Lines up two submissions for showing. It plays no part in how alike they are said to be. */
final class PassageFinder {
    /** In runs. A changed statement breaks about this many, and the passage goes on after it. */
    private static final int LONGEST_GAP = 3 * CodeShape.RUN;
    /** A table of like rows has the same run in very many places. */
    private static final int MOST_PLACES = 16;

    private final OwnCode own;
    private final Map<Long, List<Place>> placesInOther = new HashMap<>();
    private final List<Passage> passages = new ArrayList<>();

    private record Place(ShapedFile file, int at) {}

    /** Runs that follow one another in both. */
    private record Match(int at, Place other, int length) {
        boolean continues(Match last) {
            int gap = other.at() - last.other.at() - last.length;
            return other.file().equals(last.other.file())
                    && at - last.at - last.length <= LONGEST_GAP
                    && gap >= 0
                    && gap <= LONGEST_GAP;
        }
    }

    private PassageFinder(OwnCode own, OwnCode other) {
        this.own = own;
        for (ShapedFile file : other.files()) {
            long[] runs = file.shape().runs();
            for (int at = 0; at < runs.length; at++) {
                if (own.runs().contains(runs[at])) {
                    placesInOther
                            .computeIfAbsent(runs[at], run -> new ArrayList<>())
                            .add(new Place(file, at));
                }
            }
        }
    }

    static List<Passage> between(OwnCode first, OwnCode second) {
        PassageFinder finder = new PassageFinder(first, second);
        first.files().forEach(file -> finder.search(file, 0, Integer.MAX_VALUE));
        finder.passages.sort(Comparator.comparingInt(passage -> -passage.runs()));
        return finder.passages;
    }

    /** The second's counterpart of these lines of the first. */
    static Optional<Excerpt> counterpart(OwnCode first, Excerpt excerpt, OwnCode second) {
        PassageFinder finder = new PassageFinder(first, second);
        first.files().stream()
                .filter(file -> file.source().equals(excerpt.file()))
                .forEach(file -> finder.search(
                        file, excerpt.lines().nextSetBit(0), excerpt.lines().length()));
        return finder.passages.stream()
                .max(Comparator.comparingInt(Passage::runs))
                .map(Passage::second);
    }

    private void search(ShapedFile file, int fromLine, int toLine) {
        CodeShape shape = file.shape();
        long[] runs = Arrays.copyOf(shape.runs(), (int)
                Arrays.stream(shape.lastLines()).filter(line -> line < toLine).count());
        List<Match> chain = new ArrayList<>();
        int at = (int) Arrays.stream(shape.firstLines())
                .filter(line -> line < fromLine)
                .count();
        while (at < runs.length) {
            int start = at;
            Match best = placesInOther.getOrDefault(runs[at], List.of()).stream()
                    .limit(MOST_PLACES)
                    .map(place -> new Match(start, place, length(runs, start, place)))
                    .max(Comparator.comparingInt(
                            match -> match.length() + (continues(chain, match) ? CodeShape.RUN : 0)))
                    .orElse(null);
            if (best != null) {
                if (!continues(chain, best)) {
                    finish(file, chain);
                }
                chain.add(best);
            }
            at += best == null ? 1 : best.length();
        }
        finish(file, chain);
    }

    private static boolean continues(List<Match> chain, Match match) {
        return !chain.isEmpty() && match.continues(chain.get(chain.size() - 1));
    }

    private int length(long[] runs, int start, Place place) {
        long[] others = place.file().shape().runs();
        int most = Math.min(runs.length - start, others.length - place.at());
        int length = 0;
        while (length < most
                && runs[start + length] == others[place.at() + length]
                && own.runs().contains(runs[start + length])) {
            length++;
        }
        return length;
    }

    private void finish(ShapedFile file, List<Match> chain) {
        int runs = chain.stream().mapToInt(Match::length).sum();
        if (runs >= CodeShape.RUN) {
            Excerpt first = new Excerpt(file.source(), new BitSet());
            Excerpt second = new Excerpt(chain.get(0).other().file().source(), new BitSet());
            for (Match match : chain) {
                mark(first, file.shape(), match.at(), match.length());
                mark(second, match.other().file().shape(), match.other().at(), match.length());
            }
            passages.add(new Passage(first, second, runs));
        }
        chain.clear();
    }

    private static void mark(Excerpt excerpt, CodeShape shape, int from, int length) {
        for (int at = from; at < from + length; at++) {
            excerpt.lines().set(shape.firstLines()[at], shape.lastLines()[at] + 1);
        }
    }
}
