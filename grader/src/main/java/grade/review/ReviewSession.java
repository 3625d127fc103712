package grade.review;

import grade.course.ClassFolder;
import grade.course.ClassView;
import grade.course.decision.DecisionEntry;
import grade.course.decision.DecisionsEditor;
import grade.course.decision.FileVersion;
import grade.course.sheet.Ruling;
import grade.report.ReportSections;
import grade.result.Note;
import grade.result.Result;
import grade.review.page.DecisionText;
import grade.review.page.ReviewState;
import grade.similarity.page.SimilarityPages;
import grade.support.InputException;
import java.nio.file.Files;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * Makes, withdraws and undoes decisions. Each is tried on the class first, and is on the disk before it is confirmed.
 * Whatever is refused throws {@link InputException}, and leaves the file as it was.
 */
final class ReviewSession {
    private final ClassFolder folder;
    private final BackgroundPublisher publisher;
    private final Deque<Change> history = new ArrayDeque<>();

    private record Change(FileVersion before, FileVersion after, String description) {}

    ReviewSession(ClassFolder folder, BackgroundPublisher publisher) {
        this.folder = folder;
        this.publisher = publisher;
    }

    synchronized ReviewState state(String root) {
        DecisionsEditor editor = folder.editor();
        String version = "";
        String problem;
        try {
            // Before the view, so that a page never claims a later version than it shows.
            version = FileVersion.read(editor.file()).digest();
            problem = null;
        } catch (InputException e) {
            problem = e.getMessage();
        }
        ClassView view = folder.view();
        if (!view.published()) {
            publisher.request();
        }
        problem = problem == null ? view.problem() : problem;
        String trouble = problem == null
                ? publisher.trouble()
                : problem + ". Until that is mended, no decision can be recorded.";
        Change last = history.peek();
        boolean compared =
                Files.exists(folder.path().resolve(SimilarityPages.FOLDER).resolve(SimilarityPages.INDEX));
        return new ReviewState(
                root, view, editor, version, last == null ? null : last.description(), trouble, compared);
    }

    /**
     * Returns the words of confirmation.
     *
     * @param seen the version of the file that the teacher's page showed
     */
    synchronized String decide(DecisionEntry entry, String seen) {
        DecisionsEditor editor = folder.editor();
        FileVersion before = FileVersion.read(editor.file());
        String matter = editor.read(entry).matter();
        if (find(editor.read(before.text()), matter).isPresent()) {
            requireSeen(before, seen);
        }
        FileVersion after = before.withText(editor.with(before.text(), entry));
        List<Ruling> decisions = editor.read(after.text());
        Ruling made = find(decisions, matter).orElseThrow();
        ClassView view = folder.preview(decisions);
        requireEffect(made, view);
        String description = DecisionText.withStudent(made, editor.zone());
        commit(new Change(before, after, description));
        return "Recorded: " + description + "." + effect(made, view);
    }

    synchronized String withdraw(String key, String seen) {
        DecisionsEditor editor = folder.editor();
        FileVersion before = FileVersion.read(editor.file());
        requireSeen(before, seen);
        Ruling ruling = editor.read(before.text()).stream()
                .filter(each -> DecisionText.key(each).equals(key))
                .findFirst()
                .orElseThrow(() -> new InputException("the file has no such decision"));
        FileVersion after = before.withText(editor.without(before.text(), ruling.matter()));
        ClassView unused = folder.preview(editor.read(after.text()));
        String description = DecisionText.withStudent(ruling, editor.zone());
        commit(new Change(before, after, "the withdrawal of " + description));
        return "Withdrawn: " + description + ".";
    }

    /** Puts the file back byte for byte, unless it has been edited since. */
    synchronized String undo(String seen) {
        Change last = history.peek();
        if (last == null) {
            throw new InputException("there is nothing to undo");
        }
        FileVersion now = FileVersion.read(folder.editor().file());
        if (!now.digest().equals(last.after().digest())) {
            throw new InputException("the decisions file has been edited since, and undoing would lose that edit;"
                    + " withdraw the decision on the page of decisions instead");
        }
        requireSeen(now, seen);
        now.replaceWith(last.before());
        history.pop();
        publisher.request();
        return "Undone: " + last.description() + ".";
    }

    private void commit(Change change) {
        change.before().replaceWith(change.after());
        history.push(change);
        publisher.request();
    }

    private static Optional<Ruling> find(List<Ruling> decisions, String matter) {
        return decisions.stream()
                .filter(ruling -> ruling.matter().equals(matter))
                .findFirst();
    }

    private static void requireSeen(FileVersion file, String seen) {
        if (!file.digest().equals(seen)) {
            throw new InputException("the decisions have changed since this page was drawn, so nothing was written;"
                    + " reload the page to see them");
        }
    }

    /** Decisions on one line have one place, so the note may be about another of them only if the line is shared. */
    private void requireEffect(Ruling made, ClassView view) {
        for (Note note : view.results().review()) {
            if (note.id().equals(DecisionText.UNUSED)
                    && note.text().startsWith(made.where() + ": ")
                    && !folder.view().results().review().contains(note)) {
                throw new InputException(note.text().substring(made.where().length() + 2));
            }
        }
    }

    private static String effect(Ruling made, ClassView view) {
        List<Result> touched = view.members().stream()
                .filter(member -> member.rulings().contains(made))
                .map(ClassView.Member::result)
                .filter(Objects::nonNull)
                .toList();
        return switch (touched.size()) {
            case 0 -> "";
            case 1 -> " " + ReportSections.headline(touched.get(0)) + ".";
            default -> " It applies to " + touched.size() + " students.";
        };
    }
}
