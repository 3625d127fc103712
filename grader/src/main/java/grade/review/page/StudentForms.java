package grade.review.page;

import grade.course.ClassView.Member;
import grade.course.sheet.Ruling;
import grade.result.ItemResult;
import grade.result.Points;
import grade.result.ProbeResult;
import grade.result.Result;
import grade.result.Standing;
import grade.review.page.DecisionForm.Option;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jsoup.nodes.Element;

/**
 * The forms for the decisions on one student, added to one row of buttons.
 *
 * @param keys whether they get their keys; on a page, only one row can
 */
record StudentForms(ReviewState state, Member member, Element row, boolean keys) {
    static final String DEADLINE = "deadline";

    static StudentForms in(Element parent, ReviewState state, Member member) {
        return new StudentForms(state, member, DecisionForm.actions(parent), false);
    }

    StudentForms withKeys() {
        return new StudentForms(state, member, row, true);
    }

    void waive(String gate) {
        form("w", "Waive", "waive").with("gate", gate).because("Accepted by the teacher.");
    }

    void fail(String gate, String label) {
        form("f", label, "fail").with("gate", gate).because("Checked by the teacher.");
    }

    void settle(String review) {
        form("s", "Settle", "settle").with("review", review).because("Checked by the teacher.");
    }

    void extend() {
        Result result = member.result();
        Standing standing = result == null ? null : result.standing();
        String submitted = standing == null ? "" : Objects.requireNonNullElse(standing.submitted(), "");
        form("e", "Extend", "extend")
                .ask("until", "New deadline, such as 2023-06-01 12:00:00", submitted)
                .because("");
    }

    void comment() {
        form("m", "Comment", "comment")
                .askAtLength("text", "For the student's report (Ctrl-Enter records it)")
                .end();
    }

    void pick() {
        form("c", "Pick a file", "pick")
                .choose("The file that counts", files())
                .because("This is the last file on time.");
    }

    /** Those who have handed nothing in come first, as the likeliest authors. */
    void handOver() {
        List<Option> students = state.view().members().stream()
                .filter(other -> !other.name().isEmpty())
                .sorted(Comparator.comparing(other -> other.result() != null))
                .map(other -> new Option(
                        other.id() + " " + other.name() + (other.result() == null ? "" : " (has a submission)"),
                        Map.of("student", other.id())))
                .toList();
        new DecisionForm(row, key("c"), "Give to a student", "pick")
                .choose("Student", students)
                .choose("File", files())
                .because("This is the student's file.");
    }

    void ignore() {
        new DecisionForm(row, key("i"), "Ignore the file", "ignore")
                .choose("File to take out of the class", files())
                .because("Not a submission.");
    }

    /** Any item or probe. If {@code first} names one, that heads the list. */
    void override(String first) {
        List<Option> parts = new ArrayList<>();
        Result result = member.result();
        List<ItemResult> items = result == null ? List.of() : result.items();
        for (ItemResult item : items) {
            parts.add(new Option("All of " + worth(item.id(), item.points(), item.max()), Map.of("item", item.id())));
            item.probes()
                    .forEach(probe -> parts.add(
                            new Option(worth(probe.id(), probe.points(), probe.max()), Map.of("probe", probe.id()))));
        }
        if (items.isEmpty()) {
            state.editor()
                    .items()
                    .forEach((id, max) -> parts.add(new Option("All of " + worth(id, 0, max), Map.of("item", id))));
        }
        parts.sort(Comparator.comparing(part -> !part.fields().containsValue(first)));
        form("o", "Override", "override")
                .choose("Item or probe", parts)
                .ask("points", "Points", "")
                .because("");
    }

    /** A failed probe, for this student or for all who share the fault. */
    void override(ProbeResult probe, FaultCensus census) {
        List<Option> scopes = new ArrayList<>();
        scopes.add(new Option("This student", Map.of("student", member.id(), "probe", probe.id())));
        scopes.addAll(census.scopes(probe));
        points(new DecisionForm(row, "", "Override", "override").choose("For", scopes), probe);
    }

    static void points(DecisionForm form, ProbeResult probe) {
        String max = Points.text(probe.max());
        form.ask("points", "Points for " + probe.id() + ", of " + max, max).because("");
    }

    void defence() {
        outcome("p", "Defence passed", Ruling.PASSED);
        outcome("x", "Defence failed", Ruling.FAILED);
    }

    private void outcome(String key, String label, String section) {
        Element form = Objects.requireNonNull(
                DecisionForm.button(row, "decide", key(key), label).parent());
        DecisionForm.hide(form, "section", section);
        DecisionForm.hide(form, "student", member.id());
    }

    private List<Option> files() {
        return member.files().stream()
                .map(file -> new Option(file, Map.of("file", file)))
                .toList();
    }

    private static String worth(String id, double points, double max) {
        return id + " (" + Points.text(points) + " of " + Points.text(max) + ")";
    }

    private DecisionForm form(String key, String label, String section) {
        return new DecisionForm(row, key(key), label, section).with("student", member.id());
    }

    private String key(String key) {
        return keys ? key : "";
    }
}
