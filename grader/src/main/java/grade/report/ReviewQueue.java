package grade.report;

import grade.report.Html.Tone;
import grade.result.ClassResults;
import grade.result.Failure;
import grade.result.GateResult;
import grade.result.Note;
import grade.result.Result;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;

/** Everything in a class that waits for a teacher, the most pressing first. */
final class ReviewQueue {
    /** A longer group starts folded, so that it does not bury the others. */
    private static final int OPEN_LIMIT = 12;

    private enum Group {
        GRADE_AGAIN("No score: grade these again", Tone.BAD),
        UNREADABLE("No score: the file is not a usable submission", Tone.BAD),
        PROBES("Probes that nobody passes: check the probe and the rubric", Tone.BAD),
        CLASS("About the class as a whole", Tone.WARN),
        UNMATCHED("Submissions with no student: in " + ClassPages.UNMATCHED + ", not in the gradebook", Tone.WARN),
        GATES("Gates to decide", Tone.WARN),
        NOTES("Where the grader was not sure", Tone.WARN),
        ABSENT("Students with no submission", Tone.QUIET);

        final String title;
        final Tone tone;

        Group(String title, Tone tone) {
            this.title = title;
            this.tone = tone;
        }
    }

    private record Entry(Group group, @Nullable ClassRow row, Note note) {}

    private ReviewQueue() {}

    static void add(Element main, List<ClassRow> rows, List<Note> classNotes, List<Note> failedByAll) {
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
        Verdict verdict = row.verdict();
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
                entries.add(new Entry(Group.GATES, row, Note.of(gate.id(), gate.reason())));
            }
        }
        for (Note note : result.review()) {
            boolean unmatched = note.id().equals(ClassResults.NOT_ON_ROSTER);
            // The details are one click away, in the report.
            entries.add(new Entry(unmatched ? Group.UNMATCHED : Group.NOTES, row, Note.of(note.id(), note.text())));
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
        Html.listing(what, note.details());
    }
}
