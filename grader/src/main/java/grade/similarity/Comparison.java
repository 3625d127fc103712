package grade.similarity;

import grade.course.sources.SourceFile;
import grade.support.Internal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Every submission compared with every other. A run of code weighs the less, the more submissions have it. */
@Internal
public final class Comparison {
    /** The weight of some forty lines. A submission with less of its own can match another by chance. */
    private static final double LEAST_WEIGHT = 300;

    private final List<OwnCode> all;
    private final Map<Clue, Long> clueHolders;
    private final List<Pair> pairs = new ArrayList<>();

    /**
     * Two submissions, by their places in the list. The first is of this class.
     *
     * @param share how much of the smaller one's own code the other has too, from 0 to 1
     */
    @Internal
    public record Pair(int first, int second, double share) {
        public int percent() {
            return (int) Math.round(100 * share);
        }
    }

    /** A clue that a pair shares, and how many submissions have it in all. */
    @Internal
    public record RareClue(Clue clue, long holders) {}

    /**
     * Compares them at once.
     *
     * @param works those of this class first
     * @param starter empty if it is not known
     */
    public Comparison(List<ComparedWork> works, List<SourceFile> starter) {
        all = StarterFilter.ownCode(works, starter);
        clueHolders = all.stream()
                .flatMap(own -> own.clues().stream())
                .collect(Collectors.groupingBy(clue -> clue, Collectors.counting()));
        double[][] shared = sharedWeights();
        for (int first = 0; first < size() && work(first).earlier().isEmpty(); first++) {
            for (int second = first + 1; second < size(); second++) {
                double smaller = Math.min(shared[first][first], shared[second][second]);
                pairs.add(new Pair(first, second, shared[first][second] / Math.max(smaller, LEAST_WEIGHT)));
            }
        }
        pairs.sort(Comparator.comparingLong(pair -> -Math.round(pair.share() * 1e9)));
    }

    /** Above the diagonal; on it is the weight of all of a submission's own code. */
    private double[][] sharedWeights() {
        Map<Long, List<Integer>> holders = new HashMap<>();
        IntStream.range(0, size())
                .boxed()
                .forEach(place -> all.get(place)
                        .runs()
                        .forEach(run -> holders.computeIfAbsent(run, unused -> new ArrayList<>(1))
                                .add(place)));
        double[][] shared = new double[size()][size()];
        for (List<Integer> places : holders.values()) {
            double weight = Math.log((size() + 1.0) / Math.max(2, places.size())) / Math.log((size() + 1.0) / 2);
            for (int i = 0; i < places.size(); i++) {
                double[] row = shared[places.get(i)];
                for (int j = i; j < places.size(); j++) {
                    row[places.get(j)] += weight;
                }
            }
        }
        return shared;
    }

    public int size() {
        return all.size();
    }

    public ComparedWork work(int place) {
        return all.get(place).work();
    }

    /** The most alike first. Two submissions of earlier classes make no pair. */
    public List<Pair> pairs() {
        return pairs;
    }

    /** What the two share with at most a tenth of all submissions, or with one other; the rarest first. */
    public List<RareClue> clues(Pair pair) {
        return all.get(pair.first()).clues().stream()
                .filter(all.get(pair.second()).clues()::contains)
                .map(clue -> new RareClue(clue, clueHolders.getOrDefault(clue, 0L)))
                .filter(rare -> rare.holders() <= Math.max(3, size() / 10))
                .sorted(Comparator.comparingLong(RareClue::holders)
                        .thenComparingInt(rare -> -rare.clue().text().length()))
                .toList();
    }

    /** Where the two have the same code of their own, the longest passage first. */
    public List<Passage> passages(int first, int second) {
        return PassageFinder.between(all.get(first), all.get(second));
    }

    /** What the second has in place of these lines of the first. */
    public Optional<Passage.Excerpt> counterpart(int first, Passage.Excerpt excerpt, int second) {
        return PassageFinder.counterpart(all.get(first), excerpt, all.get(second));
    }
}
