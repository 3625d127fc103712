package grade.course.standing;

import grade.result.ItemResult;
import grade.result.ProbeResult;
import grade.result.Result;
import grade.support.Internal;
import java.util.List;

/** Results without their bulk. The whole class is held in memory only in these forms. */
@Internal
public final class AbridgedResults {
    private AbridgedResults() {}

    public static Result forExports(Result result) {
        return withoutDiffs(result, result.items());
    }

    static Result forClassPage(Result result) {
        return withoutDiffs(
                result,
                result.items().stream().map(AbridgedResults::withoutEvidence).toList());
    }

    private static Result withoutDiffs(Result result, List<ItemResult> items) {
        return new Result(
                result.format(),
                result.id(),
                result.status(),
                result.error(),
                result.earned(),
                result.score(),
                result.max(),
                result.origin(),
                result.gates(),
                items,
                result.repairs(),
                result.advice(),
                result.review(),
                List.of(),
                result.questions(),
                result.standing());
    }

    private static ItemResult withoutEvidence(ItemResult item) {
        List<ProbeResult> probes = item.probes().stream()
                .map(it -> new ProbeResult(
                        it.id(),
                        it.status(),
                        it.points(),
                        it.max(),
                        it.asks(),
                        "",
                        null,
                        null,
                        it.blockedBy(),
                        null,
                        null))
                .toList();
        return new ItemResult(item.id(), item.title(), item.points(), item.max(), probes);
    }
}
