package grade.homework;

import grade.guest.image.DiskFile;
import grade.probe.Judges;
import grade.probe.Subject;
import grade.probe.Verdict;
import grade.probe.console.ConsoleJudges;
import grade.result.Note;
import grade.rubric.Rubric;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The console checks and the judges of every plug-in, as one. */
final class PluginJudges implements Judges {
    private final List<Judges> all = new ArrayList<>();
    private final List<Judges> used;

    PluginJudges(Rubric rubric) {
        all.add(new ConsoleJudges(rubric));
        ServiceLoader.load(JudgePlugin.class, JudgePlugin.class.getClassLoader())
                .forEach(plugin -> all.add(plugin.judgesFor(rubric)));
        used = all.stream()
                .filter(judges -> rubric.probes().stream()
                        .anyMatch(probe ->
                                probe.judgeName() != null && judges.names().contains(probe.judgeName())))
                .toList();
    }

    @Override
    public Set<String> names() {
        return all.stream().flatMap(judges -> judges.names().stream()).collect(Collectors.toSet());
    }

    @Override
    public List<DiskFile> files() {
        return used.stream().flatMap(judges -> judges.files().stream()).toList();
    }

    @Override
    public Panel convene(Subject submission, Supplier<Subject> reference) {
        List<Panel> panels = used.stream()
                .map(judges -> judges.convene(submission, reference))
                .toList();
        return new Panel() {
            @Override
            public Verdict judge(String name, Predicate<String> faulted) {
                return panelOf(name).judge(name, faulted);
            }

            @Override
            public Verdict judgeReference(String name) {
                return panelOf(name).judgeReference(name);
            }

            @Override
            public List<Note> advice() {
                return panels.stream().flatMap(panel -> panel.advice().stream()).toList();
            }

            @Override
            public List<Note> review() {
                return panels.stream().flatMap(panel -> panel.review().stream()).toList();
            }

            private Panel panelOf(String name) {
                return IntStream.range(0, used.size())
                        .filter(i -> used.get(i).names().contains(name))
                        .mapToObj(panels::get)
                        .findFirst()
                        .orElseThrow();
            }
        };
    }
}
