package grade.review.page;

import grade.course.ClassView;
import grade.course.ClassView.Member;
import grade.course.decision.DecisionsEditor;
import grade.support.Internal;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * Everything that a served page is drawn from.
 *
 * @param root how every path begins
 * @param version of the decisions file
 * @param undoable what Undo would take back
 * @param trouble what the teacher must be told on every page
 * @param compared whether the folder has pages on similar submissions
 */
@Internal
public record ReviewState(
        String root,
        ClassView view,
        DecisionsEditor editor,
        String version,
        @Nullable String undoable,
        @Nullable String trouble,
        boolean compared) {

    String link(Member member, String page) {
        return root + encoded(member.id()) + "/" + page;
    }

    static String encoded(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8).replace("+", "%20");
    }
}
