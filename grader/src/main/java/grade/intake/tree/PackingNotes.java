package grade.intake.tree;

import grade.result.Note;
import grade.support.Internal;
import grade.support.TerminalText;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What was done to a tree's files on the way in: one note for each kind, naming the files. */
@Internal
public final class PackingNotes {
    enum Kind {
        RUN_BIT("run_bit", "Scripts had lost their run bit; it was restored."),
        LINE_ENDINGS("line_endings", "Windows line endings were changed to Unix ones."),
        BYTE_ORDER_MARK("byte_order_mark", "Files with a byte-order mark, or in UTF-16, were read as plain UTF-8."),
        LINKS_COPIED("links", "Links inside the tree were replaced by copies."),
        BUILD_PRODUCTS(
                "build_products", "The zip holds build products, which were not used. Run make clean before zipping."),
        LINKS_LEFT_OUT(
                "links_left_out",
                "Links that lead out of the tree, to nothing or in a circle were left out. Check whether the build needed them."),
        REPEATED_ENTRIES(
                "repeated_entries",
                "Several entries have the same name, and the last was used. Check that it is the one meant.");

        private final String id;
        private final String text;

        Kind(String id, String text) {
            this.id = id;
            this.text = text;
        }
    }

    private static final int MOST_SHOWN = 10;

    private final Map<Kind, List<String>> paths = new EnumMap<>(Kind.class);
    private final List<Note> doubts = new ArrayList<>();

    void add(Kind kind, String path) {
        paths.computeIfAbsent(kind, unused -> new ArrayList<>()).add(path);
    }

    /** Something about the choice of the tree that a teacher should check. */
    void review(Note note) {
        doubts.add(note);
    }

    public List<Note> repairs() {
        return notes(Kind.RUN_BIT, Kind.LINE_ENDINGS, Kind.BYTE_ORDER_MARK, Kind.LINKS_COPIED);
    }

    public List<Note> advice() {
        return notes(Kind.BUILD_PRODUCTS);
    }

    public List<Note> review() {
        return Stream.concat(doubts.stream(), notes(Kind.LINKS_LEFT_OUT, Kind.REPEATED_ENTRIES).stream())
                .toList();
    }

    private List<Note> notes(Kind... kinds) {
        List<Note> notes = new ArrayList<>();
        for (Kind kind : kinds) {
            List<String> files = paths.get(kind);
            if (files != null) {
                String shown =
                        files.stream().limit(MOST_SHOWN).map(TerminalText::line).collect(Collectors.joining("\n"));
                String rest = files.size() > MOST_SHOWN ? "\nand " + (files.size() - MOST_SHOWN) + " more" : "";
                notes.add(new Note(kind.id, kind.text, shown + rest));
            }
        }
        return List.copyOf(notes);
    }
}
