package grade.homework;

import grade.build.BuiltSystem;
import grade.build.GuestTools;
import grade.guest.image.DiskFile;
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
                return Arrays.stream(Aspect.values()).map(Aspect::judge).collect(Collectors.toSet());
            }

            @Override
            public List<DiskFile> files() {
                return new Texts(0).files(Text.Layout.FLOWING);
            }

            @Override
            public Panel convene(Subject submission, Supplier<Subject> model) {
                return new ProgramsPanel(rubric.rubric(), submission, model);
            }
        };
        return new RubricExaminer(rubric, judges, tools, reference, threads);
    }
}
