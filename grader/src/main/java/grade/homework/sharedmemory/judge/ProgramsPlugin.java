package grade.homework.sharedmemory.judge;

import grade.guest.image.DiskFile;
import grade.homework.JudgePlugin;
import grade.homework.sharedmemory.driver.GeneratedText;
import grade.homework.sharedmemory.driver.InputTexts;
import grade.probe.Judges;
import grade.probe.Subject;
import grade.rubric.Rubric;
import grade.support.Internal;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** The judges of {@code dalle}, {@code coMMa} and {@code liSa}. */
@Internal
public final class ProgramsPlugin implements JudgePlugin {
    @Override
    public Judges judgesFor(Rubric rubric) {
        return new Judges() {
            @Override
            public Set<String> names() {
                return Arrays.stream(ProgramsCheck.values())
                        .map(ProgramsCheck::judge)
                        .collect(Collectors.toSet());
            }

            @Override
            public List<DiskFile> files() {
                return new InputTexts(0).files(GeneratedText.Layout.FLOWING);
            }

            @Override
            public Panel convene(Subject submission, Supplier<Subject> model) {
                return new ProgramsJudge(rubric, submission, model);
            }
        };
    }
}
