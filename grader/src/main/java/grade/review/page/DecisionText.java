package grade.review.page;

import grade.course.decision.DecisionEntry;
import grade.course.sheet.Ruling;
import grade.support.Digest;
import grade.support.Internal;
import java.time.ZoneId;

/** A decision in a few words. */
@Internal
public final class DecisionText {
    /** The id of the note on a decision that has no effect. */
    public static final String UNUSED = "unused_decision";

    private DecisionText() {}

    /** Names the decision in a form, whatever line it has moved to. */
    public static String key(Ruling ruling) {
        return new Digest().add(ruling.matter()).hex();
    }

    public static String withStudent(Ruling ruling, ZoneId zone) {
        return (ruling.student().isEmpty() ? "" : ruling.student() + ", ") + of(ruling, zone);
    }

    static String of(Ruling ruling, ZoneId zone) {
        String subject = ruling.subject();
        String value = ruling.value();
        return switch (ruling.kind()) {
            case GATE -> "the " + subject + " gate " + value;
            case EXTEND ->
                "the deadline moved to "
                        + DecisionEntry.of(ruling, zone).values().get("until");
            case OVERRIDE, PROBE -> subject + " set to " + value;
            case FAULT ->
                subject + " set to " + value + " for everyone who fails it"
                        + (ruling.observed() == null ? "" : " in one way");
            case PICK -> value + " picked";
            case SETTLE -> subject + " settled";
            case IGNORE -> subject + " ignored";
            case DEFENCE -> "the defence " + value;
            case COMMENT -> "a comment";
        };
    }
}
