package grade.homework.sharedmemory.judge;

import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** What an answer calls the longest and the shortest, in English or Serbian. Only a plain contradiction counts. */
final class ExtremeLabels {
    private static final Pattern LONGEST = Pattern.compile("longest|largest|biggest|najdu[zž]|najve[cć]|најдуж|највећ");
    private static final Pattern SHORTEST = Pattern.compile("shortest|smallest|najkra[cć]|najmanj|најкраћ|најмањ");

    private ExtremeLabels() {}

    /** Whether each label stands once, and is followed by what belongs to the other and not by its own. */
    static boolean swapped(String answer, String ofLongest, String ofShortest) {
        String text = answer.toLowerCase(Locale.ROOT);
        List<MatchResult> longest = LONGEST.matcher(text).results().toList();
        List<MatchResult> shortest = SHORTEST.matcher(text).results().toList();
        if (longest.size() != 1 || shortest.size() != 1) {
            return false;
        }
        String calledLongest = following(text, longest.get(0), shortest.get(0));
        String calledShortest = following(text, shortest.get(0), longest.get(0));
        return holds(calledLongest, ofShortest)
                && holds(calledShortest, ofLongest)
                && !holds(calledLongest, ofLongest)
                && !holds(calledShortest, ofShortest);
    }

    /** The rest of the label's line, up to the other label. */
    private static String following(String text, MatchResult label, MatchResult other) {
        int end = other.start() > label.start() ? other.start() : text.length();
        return text.substring(label.end(), end).lines().findFirst().orElse("");
    }

    private static boolean holds(String text, String token) {
        return List.of(text.split("[^a-z0-9]+", -1)).contains(token);
    }
}
