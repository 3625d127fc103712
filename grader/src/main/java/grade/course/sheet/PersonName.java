package grade.course.sheet;

import grade.support.Internal;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A person's name, and the ways in which a course platform spells it. */
@Internal
public final class PersonName {
    private final Set<String> words;
    private final Set<String> runTogether = new HashSet<>();

    public PersonName(String name) {
        words = Set.copyOf(Words.of(name));
        // Canvas may drop the letters that ASCII lacks.
        for (String spelling :
                List.of(name, Normalizer.normalize(name, Normalizer.Form.NFC).replaceAll("[\\p{L}&&\\P{ASCII}]", ""))) {
            List<String> order = new ArrayList<>(Words.of(spelling));
            for (int turn = 0; turn < order.size() && order.size() > 1; turn++) {
                runTogether.add(Words.phrase(String.join("", order)));
                Collections.rotate(order, 1);
            }
        }
    }

    /** Whether the account has the same words in any order, or is Canvas's {@code lastfirst}. */
    public boolean isAccount(String account) {
        List<String> given = Words.of(account);
        return (words.size() > 1 && words.equals(Set.copyOf(given))) || runTogether.contains(String.join("", given));
    }
}
