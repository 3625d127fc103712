package grade.cli;

import grade.cli.options.HomeworkOptions;
import grade.course.ClassFolder;
import grade.course.sources.SourceFile;
import grade.report.html.ShownText;
import grade.similarity.ComparedWork;
import grade.similarity.Comparison;
import grade.similarity.Leads;
import grade.similarity.WorkReader;
import grade.similarity.page.SimilarityPages;
import grade.support.InputException;
import grade.support.TerminalText;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "similarity",
        description = {
            "Show which submissions of a graded class have similar code.",
            "It gives a teacher leads to look into, and changes no score."
        })
final class SimilarityCommand implements Runnable {
    private static final int MOST_LISTED = 10;

    @Parameters(index = "0", paramLabel = "DIR", description = "A folder of results.")
    private Path folder = Path.of("");

    @Option(
            names = "--starter",
            paramLabel = "SOURCE",
            description = "Code that students were given; may be repeated. Default: what most of the class shares.")
    private List<String> starters = new ArrayList<>();

    @Option(
            names = "--earlier",
            paramLabel = "DIR",
            description = "An earlier class's submissions or results; may be repeated.")
    private List<Path> earlier = new ArrayList<>();

    @Option(
            names = "--submissions",
            paramLabel = "INPUT",
            description = "Where the submissions are, if they have moved since the batch.")
    private List<String> moved = new ArrayList<>();

    @Option(names = "--min", paramLabel = "PERCENT", description = "Show pairs from this percentage up. Default: 20.")
    private int least = 20;

    @Mixin
    private HomeworkOptions homework = new HomeworkOptions();

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Override
    public void run() {
        if (least < 0 || least > 100) {
            throw new ParameterException(spec.commandLine(), "--min must be from 0 to 100");
        }

        WorkReader reader = new WorkReader(homework.load());
        List<SourceFile> given = starters.stream()
                .flatMap(starter -> reader.starter(starter).stream())
                .toList();
        List<ComparedWork> works = new ArrayList<>(reader.ofClass(new ClassFolder(folder), moved));
        if (works.isEmpty()) {
            throw new InputException("no submission of " + folder
                    + " could be read"
                    + reader.leftOut().stream()
                            .findFirst()
                            .map(reason -> "\n" + reason)
                            .orElse(""));
        }
        earlier.forEach(input -> works.addAll(reader.ofEarlierClass(input)));
        Leads leads = Leads.of(new Comparison(works, given), least);
        String subtracted = given.isEmpty() ? "the code that most of them share" : "the starter's code";
        Path page = SimilarityPages.write(leads, subtracted, reader.leftOut(), folder);

        PrintWriter err = spec.commandLine().getErr();
        reader.leftOut().stream()
                .limit(MOST_LISTED)
                .forEach(reason -> err.println("Not compared: " + TerminalText.line(reason)));
        PrintWriter out = spec.commandLine().getOut();
        out.println(works.size() + " compared, " + reader.leftOut().size() + " left out; "
                + ShownText.count(leads.pairs().size(), "pair") + " and "
                + ShownText.count(leads.groups().size(), "group") + " to look at.");
        out.println("Leads: " + TerminalText.line(page.toString()));
    }
}
