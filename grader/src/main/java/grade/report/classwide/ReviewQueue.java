package grade.report.classwide;

import grade.report.ClassPages;
import grade.report.html.Html;
import grade.report.html.Html.Tone;
import grade.report.html.ShownText;
import grade.report.student.ScoreSummary;
import grade.result.ClassResults;
import grade.result.Failure;
import grade.result.GateResult;
import grade.result.Note;
import grade.result.Result;
import grade.result.Standing;
import grade.support.Internal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;

/** Everything in a class that waits for a teacher, the most pressing first. */
@Internal
public final class ReviewQueue {
    /** A longer group starts folded, so that it does not bury the others. */
    private static final int OPEN_LIMIT = 12;

    /** Why an entry waits. */
    @Internal
    public enum Group {
        GRADE_AGAIN("No score: grade these again", Tone.BAD),
        UNREADABLE("No score: the file is not a usable submission", Tone.BAD),
        PROBES("Probes that nobody passes: check the probe and the rubric", Tone.BAD),
        CLASS("About the class as a whole", Tone.WARN),
        UNMATCHED("Submissions with no student: in " + ClassPages.UNMATCHED + ", not in the gradebook", Tone.WARN),
        GATES("Gates to decide", Tone.WARN),
        NOTES("Where the grader was not sure", Tone.WARN),
        ZEROS("Scores of 0 from a failed gate", Tone.BAD),
        ABSENT("Students with no submission", Tone.QUIET);

        final String title;
        final Tone tone;

        Group(String title, Tone tone) {
            this.title = title;
            this.tone = tone;
        }

        public String title() {
            return title;
        }
    }

    private record Entry(Group group, @Nullable ClassRow row, Note note) {}

    /**
     * Something that a decision can close.
     *
     * @param student the id of the row; empty for a note on the class
     */
    @Internal
    public record Waiting(Group group, String student, Note note) {}

    private ReviewQueue() {}

    /** The queue that a teacher works through in the browser, where each 0 from a gate is confirmed or waived too. */
    public static List<Waiting> waiting(ClassResults results) {
        List<Waiting> waiting = new ArrayList<>();
        results.review().forEach(note -> waiting.add(new Waiting(Group.CLASS, "", note)));
        for (ClassRow row : ClassRow.of(results)) {
            ScoreSummary verdict = row.verdict();
            if (verdict == null) {
                continue;
            }
            List<Standing.Decision> decided =
                    row.standing() == null ? List.of() : row.standing().decisions();
            Predicate<String> open = id ->
                    decided.stream().noneMatch(decision -> decision.subject().equals(id));
            entries(row).stream()
                    .filter(entry -> entry.group() != Group.UNMATCHED
                            || open.test(entry.note().id()))
                    // One decision settles all of a student's notes with one id, so they are read together.
                    .collect(Collectors.toMap(
                            entry -> List.of(entry.group().name(), entry.note().id()),
                            entry -> new Waiting(entry.group(), row.id(), entry.note()),
                            ReviewQueue::together,
                            LinkedHashMap::new))
                    .forEach((key, entry) -> waiting.add(entry));
            verdict.result().gates().stream()
                    .filter(gate -> gate.status() == GateResult.Status.FAILED && open.test(gate.id()))
                    .forEach(gate -> waiting.add(new Waiting(Group.ZEROS, row.id(), note(gate))));
        }
        waiting.sort(Comparator.comparing(Waiting::group));
        return waiting;
    }

    private static Waiting together(Waiting first, Waiting second) {
        String details = Stream.of(first.note().details(), second.note().details())
                .filter(Objects::nonNull)
                .collect(Collectors.joining("\n\n"));
        Note both = new Note(
                first.note().id(), first.note().text() + "\n" + second.note().text(), details);
        return new Waiting(first.group(), first.student(), both);
    }

    private static Note note(GateResult gate) {
        return new Note(gate.id(), gate.reason(), gate.evidence());
    }

    public static void add(Element main, List<ClassRow> rows, List<Note> classNotes, List<Note> failedByAll) {
        List<Entry> entries = new ArrayList<>();
        failedByAll.forEach(note -> entries.add(new Entry(Group.PROBES, null, note)));
        classNotes.forEach(note -> entries.add(new Entry(Group.CLASS, null, note)));
        rows.forEach(row -> entries.addAll(entries(row)));
        Element section = Html.section(main, "review", "Review queue");
        if (entries.isEmpty()) {
            Html.add(section, "p", "lede").appendText("Nothing waits for a teacher.");
            return;
        }
        Map<Group, List<Entry>> groups = new EnumMap<>(Group.class);
        for (Entry entry : entries) {
            groups.computeIfAbsent(entry.group(), group -> new ArrayList<>()).add(entry);
        }
        Element card = Html.add(section, "div", "card rows");
        groups.forEach((group, members) -> {
            Element fold = Html.fold(card, group.title).attr("open", members.size() <= OPEN_LIMIT);
            Html.badge(
                    fold.attr("class", ShownText.word(group)).child(0), group.tone, Integer.toString(members.size()));
            Element list = Html.add(fold, "ul", "queue");
            members.forEach(entry -> draw(list.appendElement("li"), entry));
        });
    }

    /** The ids of what waits for a teacher in this submission. */
    static List<String> subjects(ClassRow row) {
        return entries(row).stream()
                .filter(entry -> entry.group() != Group.ABSENT)
                .map(entry -> entry.note().id())
                .distinct()
                .toList();
    }

    private static List<Entry> entries(ClassRow row) {
        ScoreSummary verdict = row.verdict();
        if (verdict == null) {
            return List.of(
                    new Entry(Group.ABSENT, row, Note.of("", row.group().isEmpty() ? "" : "Group " + row.group())));
        }
        Result result = verdict.result();
        List<Entry> entries = new ArrayList<>();
        Failure failure = result.error();
        if (failure != null) {
            Group group = failure.cause() == Failure.Cause.GRADER ? Group.GRADE_AGAIN : Group.UNREADABLE;
            entries.add(new Entry(group, row, Note.of("error", failure.message())));
        } else if (verdict.grade() == null) {
            entries.add(new Entry(
                    Group.GRADE_AGAIN,
                    row,
                    Note.of("partial", verdict.explanation().get(0))));
        }
        for (GateResult gate : result.gates()) {
            if (gate.status() == GateResult.Status.REVIEW) {
                entries.add(new Entry(Group.GATES, row, note(gate)));
            }
        }
        for (Note note : result.review()) {
            boolean unmatched = note.id().equals(ClassResults.NOT_ON_ROSTER);
            entries.add(new Entry(unmatched ? Group.UNMATCHED : Group.NOTES, row, note));
        }
        if (row.unmatched() && entries.stream().noneMatch(entry -> entry.group() == Group.UNMATCHED)) {
            String text = result.origin().name() + " matches nobody on the roster.";
            entries.add(new Entry(Group.UNMATCHED, row, Note.of(ClassResults.NOT_ON_ROSTER, text)));
        }
        return entries;
    }

    private static void draw(Element item, Entry entry) {
        Element who = item.appendElement("div");
        Element what = item.appendElement("div");
        Note note = entry.note();
        ClassRow row = entry.row();
        if (row == null) {
            Html.line(who, "code", note.id());
        } else {
            ClassTable.identify(who, row);
            Html.line(who.appendText(" "), "bdi", row.name());
            if (entry.group() == Group.GATES || entry.group() == Group.NOTES) {
                Html.line(what, "code", note.id()).addClass("id");
            }
        }
        Html.prose(what.appendText(" "), "span", note.text());
        // A student's details are one click away, in the report.
        Html.listing(what, row == null ? note.details() : null);
    }
}
