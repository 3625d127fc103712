package grade.build;

import grade.result.Note;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The repairs made to one submission. */
final class Repairs {
    private static final int MOST_SHOWN = 40;
    private static final Repair LETTER_CASE = new LetterCaseRepair();

    /** In the order that they are tried and listed. */
    private static final List<Repair> ALL = Stream.concat(
                    Stream.of(new ToolPrefixRepair(), new ReadmeRepair(), LETTER_CASE, new LinkerScriptRepair()),
                    FlagRepair.KINDS.stream())
            .toList();

    private final Sources sources;
    private final Map<Repair, SortedSet<String>> made = new HashMap<>();

    Repairs(Sources sources) {
        this.sources = sources;
    }

    /** Make itself looks for its file in three spellings only. */
    void findMakefile() {
        List<String> changes = new ArrayList<>();
        if (sources.makefile().isEmpty()) {
            LetterCaseRepair.alias("Makefile", sources, changes);
        }
        record(LETTER_CASE, changes);
    }

    /** Makes every repair that the attempt calls for, and gives them. */
    List<Repair> after(Attempt attempt) {
        List<Repair> applied = new ArrayList<>();
        for (Repair repair : ALL) {
            if (record(repair, repair.apply(attempt, sources))) {
                applied.add(repair);
            }
        }
        return applied;
    }

    private boolean record(Repair repair, List<String> changes) {
        return !changes.isEmpty()
                && made.computeIfAbsent(repair, first -> new TreeSet<>()).addAll(changes);
    }

    /** One note an id. */
    List<Note> notes(Attempt last) {
        Map<String, Note> notes = new LinkedHashMap<>();
        for (Repair repair : ALL) {
            SortedSet<String> changes = made.get(repair);
            if (changes != null && !repair.wasInVain(last)) {
                notes.merge(
                        repair.id(),
                        new Note(
                                repair.id(),
                                repair.text(),
                                changes.stream().limit(MOST_SHOWN).collect(Collectors.joining("\n"))),
                        (first, next) -> new Note(first.id(), first.text(), first.details() + "\n" + next.details()));
            }
        }
        return List.copyOf(notes.values());
    }
}
