package grade.review.page;

import grade.course.ClassView.Member;
import grade.report.ReportSections;
import grade.report.classwide.ReviewQueue;
import grade.report.classwide.ReviewQueue.Group;
import grade.report.classwide.ReviewQueue.Waiting;
import grade.report.html.Html;
import grade.report.html.Page;
import grade.report.html.ShownText;
import grade.result.Result;
import grade.result.Standing;
import grade.review.page.DecisionForm.Option;
import grade.support.Digest;
import grade.support.Internal;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jsoup.nodes.Element;

/** The queue, with one entry open: what is in doubt, the decisions that fit it, the evidence and the code. */
@Internal
public final class QueuePage {
    private final ReviewState state;
    private final List<Waiting> queue;

    private QueuePage(ReviewState state) {
        this.state = state;
        this.queue = ReviewQueue.waiting(state.view().results());
    }

    /**
     * The page, with one entry open.
     *
     * @param key names the entry to open
     * @param number where that entry stood; once it has been decided, the one that took its place is opened
     */
    public static String html(ReviewState state, String key, String number) {
        return new QueuePage(state).html(key, number.matches("\\d{1,9}") ? Integer.parseInt(number) : 0);
    }

    private String html(String key, int number) {
        PageFrame frame = new PageFrame(state, "Queue", "review.js");
        if (queue.isEmpty()) {
            finished(frame.main().addClass("reading"));
            return frame.html();
        }
        int found = queue.stream().map(QueuePage::key).toList().indexOf(key);
        int open = found >= 0 ? found : Math.min(number, queue.size() - 1);
        Element desk = Html.add(frame.main(), "div", "desk").attr("data-address", link(open));
        list(Html.add(desk, "aside", "card entries"), open);
        entry(Html.add(desk, "div", "entry"), queue.get(open));
        return frame.html();
    }

    private void finished(Element main) {
        Page.header(main, state.view().results().title(), "Nothing waits for a decision");
        long due = state.view().results().results().stream()
                .filter(result -> result.origin().hasDefence())
                .map(Result::standing)
                .filter(standing -> standing != null && standing.defence() == Standing.Defence.NOT_HELD)
                .count();
        String next = due == 0
                ? "No defence is still to be recorded, so the grades are final."
                : "The defence of " + ShownText.count(due, "student")
                        + " is still to be recorded. Press / to find one.";
        Html.line(main, "p", next);
        warnOfProbes(main);
    }

    private void warnOfProbes(Element parent) {
        FaultCensus census = new FaultCensus(state.view());
        long suspect = census.byProbe().stream().filter(census::nobodyPasses).count();
        if (suspect > 0) {
            Html.link(
                    Html.add(parent, "p", "notice warn"),
                    state.root() + "faults",
                    "Nobody passes " + ShownText.count(suspect, "probe"));
        }
    }

    private void list(Element aside, int open) {
        Element steps = Html.add(aside, "p", "steps");
        PageFrame.withKey(Html.link(steps, link(Math.floorMod(open - 1, queue.size())), "Previous"), "k");
        Html.line(steps, "span", (open + 1) + " of " + queue.size()).addClass("muted");
        PageFrame.withKey(Html.link(steps, link((open + 1) % queue.size()), "Next"), "j");
        warnOfProbes(aside);
        for (int i = 0; i < queue.size(); i++) {
            Waiting waiting = queue.get(i);
            if (i == 0 || queue.get(i - 1).group() != waiting.group()) {
                Html.line(aside, "h4", waiting.group().title());
            }
            // The keys lead through the list, and Tab goes on to the open entry.
            Element link = aside.appendElement("a").attr("href", link(i)).attr("tabindex", "-1");
            String name =
                    state.view().member(waiting.student()).map(Member::name).orElse("");
            Html.line(link, "bdi", (waiting.student() + " " + name).strip());
            Html.line(link.appendText(" "), "code", waiting.note().id()).addClass("id");
            if (i == open) {
                link.attr("aria-current", "true");
            }
        }
    }

    private void entry(Element entry, Waiting waiting) {
        Member member = state.view().member(waiting.student()).orElse(null);
        if (member == null) {
            Page.header(entry, waiting.group().title(), waiting.note().id().replace('_', ' '));
            classForms(
                    DecisionForm.actions(question(entry, waiting)),
                    waiting.note().id());
            return;
        }
        Result result = Objects.requireNonNull(member.result());
        ReportSections.header(entry, result, waiting.group().title());
        StudentForms forms =
                StudentForms.in(question(entry, waiting), state, member).withKeys();
        studentForms(forms, waiting);
        PageFrame.withKey(Html.link(forms.row(), state.link(member, "defence.html"), "Defence"), "v");
        StudentPage.panel(entry, state, member, result, false);
    }

    private static Element question(Element entry, Waiting waiting) {
        Element card = Html.add(entry, "div", "card padded question");
        Html.line(card, "code", waiting.note().id()).addClass("id");
        Html.prose(card, "p", waiting.note().text());
        Html.listing(card, waiting.note().details());
        return card;
    }

    private static void studentForms(StudentForms forms, Waiting waiting) {
        String id = waiting.note().id();
        Group group = waiting.group();
        if (group == Group.GRADE_AGAIN) {
            Html.line(forms.row(), "p", "Run the same batch again; this page may stay open meanwhile.");
        }
        if (group == Group.UNMATCHED) {
            forms.handOver();
        } else if (forms.member().files().size() > 1) {
            forms.pick();
        }
        if (group == Group.GATES || group == Group.NOTES || group == Group.UNMATCHED) {
            forms.settle(id);
        }
        if (group == Group.GATES || group == Group.ZEROS) {
            forms.waive(id);
            forms.fail(id, group == Group.ZEROS ? "Keep the 0" : "Fail");
        }
        if (group == Group.UNREADABLE) {
            forms.fail("compiles", "Score 0");
        }
        if (id.equals(StudentForms.DEADLINE) || group == Group.UNREADABLE) {
            forms.extend();
        }
        if (group == Group.UNMATCHED || group == Group.UNREADABLE || group == Group.GRADE_AGAIN) {
            forms.ignore();
        }
        if (group != Group.GRADE_AGAIN) {
            forms.override(id);
        }
        forms.comment();
    }

    private void classForms(Element row, String id) {
        if (id.equals(DecisionText.UNUSED)) {
            Html.link(row, state.root() + "decisions", "Withdraw it on the page of decisions");
            return;
        }
        long alike = queue.stream()
                .filter(other -> other.student().isEmpty() && other.note().id().equals(id))
                .count();
        DecisionForm settle = new DecisionForm(row, "s", "Settle", "settle").with("review", id);
        (alike > 1 ? settle.note("This closes all " + alike + " entries of this kind.") : settle)
                .because("Checked by the teacher.");
        List<Option> files = state.view().strays().stream()
                .filter(stray -> stray.review().equals(id))
                .map(stray -> new Option(stray.file(), Map.of("file", stray.file())))
                .toList();
        if (!files.isEmpty()) {
            new DecisionForm(row, "i", "Ignore a file", "ignore")
                    .choose("File", files)
                    .because("Not a submission.");
        }
    }

    private String link(int number) {
        return state.root() + "?at=" + key(queue.get(number)) + "&n=" + number;
    }

    private static String key(Waiting waiting) {
        return new Digest()
                .add(waiting.student())
                .add(waiting.note().id())
                .add(waiting.note().text())
                .hex()
                .substring(0, 12);
    }
}
