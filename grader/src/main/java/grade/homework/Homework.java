package grade.homework;

import grade.build.BuiltSystem;
import grade.build.GuestTools;
import grade.guest.image.DiskFile;
import grade.homework.sharedmemory.driver.GeneratedText;
import grade.homework.sharedmemory.driver.InputTexts;
import grade.homework.sharedmemory.judge.ProgramsCheck;
import grade.homework.sharedmemory.judge.ProgramsJudge;
import grade.probe.Examiner;
import grade.probe.Judges;
import grade.probe.RubricExaminer;
import grade.probe.Subject;
import grade.rubric.RubricFile;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Inherited shared memory. */
public final class Homework {
    private Homework() {}

    /** See {@link RubricExaminer#RubricExaminer}. */
    public static Examiner examiner(RubricFile rubric, GuestTools tools, Supplier<BuiltSystem> reference, int threads) {
        Judges judges = new Judges() {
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
                return new ProgramsJudge(rubric.rubric(), submission, model);
            }
        };
        return new RubricExaminer(rubric, judges, tools, reference, threads);
    }
}
