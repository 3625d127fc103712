package grade.homework;

import grade.build.BuiltSystem;
import grade.build.GuestTools;
import grade.probe.Examiner;
import grade.probe.RubricExaminer;
import grade.rubric.RubricFile;
import java.util.function.Supplier;

/** Joins a rubric's probes with the plug-ins that it names. */
public final class Homework {
    private Homework() {}

    /** See {@link RubricExaminer#RubricExaminer}. */
    public static Examiner examiner(RubricFile rubric, GuestTools tools, Supplier<BuiltSystem> reference, int threads) {

        return new RubricExaminer(rubric, new PluginJudges(rubric.rubric()), tools, reference, threads);
    }
}
