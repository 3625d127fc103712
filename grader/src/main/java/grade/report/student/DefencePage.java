package grade.report.student;

import grade.report.StudentPages;
import grade.report.html.Html;
import grade.report.html.OfferedCommands;
import grade.report.html.Page;
import grade.result.Question;
import grade.result.Result;
import grade.support.Internal;
import java.util.List;
import org.jsoup.nodes.Element;

/** What a teacher has open during a defence. The student may be looking on, so the answers are folded away. */
@Internal
public final class DefencePage {
    private DefencePage() {}

    public static String html(Result result) {
        Page page = new Page("Defence of " + result.id(), "student.css");
        Element main = page.main();
        List<ReportedFault> faults = ReportedFault.of(result);
        ScoreSection.header(page, result, "Defence · for the teacher only");
        ScoreSection.score(main, result, faults);
        failures(main, result, faults);
        examination(main, result);
        if (!result.review().isEmpty()) {
            Html.notes(Html.section(main, "review", "To review"), result.review());
        }
        ChangesSection.add(main, result.changes());
        if (result.changes().isEmpty()) {
            Html.section(
                    main, "changes", "Changes to the starter", "None are known. Grade with --starter to see them.");
        }
        ScoreSection.gates(main, result);
        ScoreSection.decisions(main, result);
        ScoreSection.comments(main, result);
        return page.html();
    }

    public static void examination(Element main, Result result) {
        Element boot = Html.section(main, "shell", "Boot their system", "Run this where the submission is.");
        Html.command(boot, OfferedCommands.shell(result.origin()));
        prompts(main, result, Question.Kind.QUESTION, "questions", "Questions");
        prompts(main, result, Question.Kind.TASK, "tasks", "Tasks on the spot");
    }

    private static void prompts(Element main, Result result, Question.Kind kind, String id, String heading) {
        List<Question> prompts = result.questions().stream()
                .filter(question -> question.kind() == kind)
                .toList();
        if (prompts.isEmpty()) {
            return;
        }
        Element list = Html.add(Html.section(main, id, heading), "ol", "card rows");
        for (Question prompt : prompts) {
            Element entry = list.appendElement("li");
            Html.rubricText(entry, "h3", prompt.text());
            Html.prose(entry, "p", prompt.why()).addClass("muted");
            String answer = prompt.answer();
            if (answer != null) {
                Html.rubricText(Html.fold(entry, "A good answer"), "p", answer);
            }
        }
    }

    private static void failures(Element main, Result result, List<ReportedFault> faults) {
        Element section = Html.section(main, "faults", "What failed");
        Element lede = Html.add(section, "p", "lede");
        lede.appendText(faults.isEmpty() ? "No probe failed. See " : "The evidence is in ");
        Html.link(lede, StudentPages.REPORT, "the student's report");
        lede.appendText(".");
        faults.forEach(fault -> FaultSection.card(section, result, fault));
    }
}
