package grade.review.page;

import grade.course.ClassView.Member;
import grade.report.ReportSections;
import grade.report.html.Html;
import grade.support.Internal;
import java.util.List;
import org.jsoup.nodes.Element;

/** The table of the class, where each index leads to the student's defence. */
@Internal
public final class StudentsPage {
    private StudentsPage() {}

    public static String html(ReviewState state) {
        PageFrame frame = new PageFrame(state, "Students", "class.js", "review.js");
        ReportSections.students(frame.main(), state.view().results());
        // Both are in the order of the ids.
        List<Member> members = state.view().members();
        List<Element> cells = frame.main().select("#students td:first-child");
        for (int i = 0; i < cells.size(); i++) {
            Html.link(
                    cells.get(i).empty(),
                    state.link(members.get(i), "defence.html"),
                    members.get(i).id());
        }
        return frame.html();
    }
}
