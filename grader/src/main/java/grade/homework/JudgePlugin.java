package grade.homework;

import grade.probe.Judges;
import grade.rubric.Rubric;
import grade.support.Internal;

/**
 * Checks that neither C nor YAML can say, found by {@link java.util.ServiceLoader}. A plug-in takes part in a grade only if
 * the rubric names one of its judges.
 */
@Internal
public interface JudgePlugin {
    Judges judgesFor(Rubric rubric);
}
