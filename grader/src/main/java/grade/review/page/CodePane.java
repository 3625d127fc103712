package grade.review.page;

import grade.course.ClassView.Member;
import grade.course.download.Upload;
import grade.course.sources.SourceArchive;
import grade.course.sources.SourceFile;
import grade.report.ReportSections;
import grade.report.html.Html;
import grade.report.html.ShownText;
import grade.result.Result;
import grade.support.GraderException;
import grade.support.InputException;
import grade.support.Internal;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;

/** A student's code. Whole files are fetched when they are unfolded, since that may take opening the submission. */
@Internal
public record CodePane(ReviewState state, Member member, SourceArchive sources) {
    /** Fewer submissions do not show what the class was given. */
    private static final int SMALLEST_CLASS = 3;

    static void add(Element pane, ReviewState state, Member member, Result result) {
        ReportSections.changes(pane, result);
        pane.select("details").attr("open", "");
        boolean diffs = !result.changes().isEmpty();
        Element section = Html.section(pane, "files", diffs ? "Whole files" : "Code");
        Element fold = Html.fold(Html.add(section, "div", "card rows"), "The submission's files");
        fold.attr("open", !diffs).attr("data-load", state.link(member, "code"));
    }

    /** The HTML of one file, or with null, of the list of files. */
    public String fragment(@Nullable String path) {
        Document document = Document.createShell("");
        document.outputSettings().prettyPrint(false);
        Element body = document.body();
        try {
            Upload upload = member.counts();
            List<SourceFile> files = upload == null ? List.of() : sources.read(upload);
            if (path == null) {
                list(body, files);
            } else {
                files.stream().filter(file -> file.path().equals(path)).forEach(file -> listing(body, file));
            }
        } catch (InputException | GraderException e) {
            Html.prose(body, "p", "The code cannot be shown: " + e.getMessage()).addClass("muted");
        }
        return body.html();
    }

    private void list(Element parent, List<SourceFile> files) {
        List<List<SourceFile>> all = state.view().members().stream()
                .map(Member::counts)
                .filter(Objects::nonNull)
                .map(sources::stored)
                .flatMap(Optional::stream)
                .toList();
        Map<SourceFile, Long> holders =
                all.stream().flatMap(List::stream).collect(Collectors.groupingBy(file -> file, Collectors.counting()));
        Element own = parent.appendElement("div");
        Element shared = Html.fold(parent, "Files that most of the class has unchanged");
        for (SourceFile file : files) {
            boolean common = all.size() >= SMALLEST_CLASS && 2 * holders.getOrDefault(file, 0L) > all.size();
            Html.fold(common ? shared : own, file.path())
                    .addClass("file")
                    .attr("data-load", state.link(member, "code?file=" + ReviewState.encoded(file.path())));
        }
        if (shared.childrenSize() == 1) {
            shared.remove();
        }
    }

    private static void listing(Element parent, SourceFile file) {
        Element pre = Html.add(parent, "pre", "source");
        ShownText.visible(file.text())
                .lines()
                .forEach(line -> pre.appendElement("span").appendText(line + "\n"));
    }
}
