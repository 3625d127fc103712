package grade.handback;

import grade.course.sheet.Words;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * Takes classmates' names, indexes and addresses out of a text. The grader writes none, but a teacher's reason may hold
 * one, and so may the name of a file that came from a friend's account.
 */
final class NameRedactor {
    private static final String REPLACEMENT = "[another student]";
    private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{M}\\p{N}]+");

    /** A shorter number is more likely a size or a count than an index. */
    private static final Pattern DISTINCTIVE_INDEX = Pattern.compile(".*[a-z].*[0-9].*|.*[0-9].*[a-z].*|[0-9]{5,}");

    /** By their folded words. Namesakes share an entry. */
    private final Map<List<String>, Set<String>> owners = new HashMap<>();

    private int longest;

    NameRedactor(List<Recipient> everyone) {
        for (Recipient student : everyone) {
            List<String> index = DISTINCTIVE_INDEX.matcher(student.id()).matches() ? Words.of(student.id()) : List.of();
            add(index, student);
            add(student.email().contains("@") ? Words.of(student.email()) : List.of(), student);
            List<String> name = new ArrayList<>(Words.of(student.name()));
            for (int turn = 0; turn < name.size() && name.size() > 1; turn++) {
                add(List.copyOf(name), student);
                add(List.of(name.get(name.size() - 1) + String.join("", name.subList(0, name.size() - 1))), student);
                add(Words.of(String.join(" ", name) + " " + student.id()), student);
                Collections.rotate(name, 1);
            }
        }
    }

    private void add(List<String> words, Recipient owner) {
        if (!words.isEmpty()) {
            owners.computeIfAbsent(words, unused -> new HashSet<>()).add(owner.id());
            longest = Math.max(longest, words.size());
        }
    }

    String redact(String text, Recipient reader) {
        List<MatchResult> words = WORD.matcher(text).results().toList();
        List<String> folded = words.stream()
                .map(word -> String.join("", Words.of(word.group())))
                .toList();
        StringBuilder kept = new StringBuilder();
        int copied = 0;
        int at = 0;
        while (at < words.size()) {
            int length = Math.min(longest, words.size() - at);
            while (length > 0 && !owners.containsKey(folded.subList(at, at + length))) {
                length--;
            }
            int start = words.get(at).start();
            // The rubric's example of a file name ends in an index, which someone may well have.
            boolean endsFileName = length == 1 && text.startsWith("_", start - 1);
            if (length > 0
                    && !endsFileName
                    && !owners.getOrDefault(folded.subList(at, at + length), Set.of())
                            .contains(reader.id())) {
                kept.append(text, copied, start).append(REPLACEMENT);
                copied = words.get(at + length - 1).end();
            }
            at += Math.max(1, length);
        }
        return kept.append(text, copied, text.length()).toString();
    }
}
