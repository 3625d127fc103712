package grade.similarity;

import grade.similarity.Comparison.Pair;
import grade.support.Internal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * The pairs that are alike enough to be worth a look, the most alike first.
 *
 * @param least the percentage from which a pair is one of them
 */
@Internal
public record Leads(Comparison comparison, int least, List<Pair> pairs) {
    private static final int MOST_SHOWN = 200;

    public static Leads of(Comparison comparison, int least) {
        return new Leads(
                comparison,
                least,
                comparison.pairs().stream()
                        .filter(pair -> pair.percent() >= least)
                        .toList());
    }

    /** A group of thirty alone makes hundreds of pairs. Past the first, only each submission's closest is shown. */
    public List<Pair> shown() {
        Set<Integer> met = new HashSet<>();
        List<Pair> shown = new ArrayList<>();
        for (Pair pair : pairs) {
            if (met.addAll(List.of(pair.first(), pair.second())) || shown.size() < MOST_SHOWN) {
                shown.add(pair);
            }
        }
        return shown;
    }

    /** Three or more submissions that pairs link, the largest group first. In each, the one most like the rest leads. */
    public List<List<Integer>> groups() {
        List<Set<Integer>> groups = new ArrayList<>();
        double[] likeness = new double[comparison.size()];
        for (Pair pair : pairs) {
            likeness[pair.first()] += pair.share();
            likeness[pair.second()] += pair.share();
            Set<Integer> joined = new TreeSet<>(List.of(pair.first(), pair.second()));
            List<Set<Integer>> touched = groups.stream()
                    .filter(group -> group.contains(pair.first()) || group.contains(pair.second()))
                    .toList();
            touched.forEach(joined::addAll);
            groups.removeAll(touched);
            groups.add(joined);
        }
        return groups.stream()
                .filter(group -> group.size() > 2)
                .sorted(Comparator.comparingInt(group -> -group.size()))
                .map(group -> group.stream()
                        .sorted(Comparator.comparingDouble(place -> -likeness[place]))
                        .toList())
                .toList();
    }

    /** The share of the pair in the middle of all, for scale. */
    public int typicalPercent() {
        List<Pair> all = comparison.pairs();
        return all.isEmpty() ? 0 : all.get(all.size() / 2).percent();
    }
}
