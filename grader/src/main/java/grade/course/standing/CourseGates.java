package grade.course.standing;

import static grade.result.GateResult.Status.FAILED;
import static grade.result.GateResult.Status.NOT_CHECKED;
import static grade.result.GateResult.Status.PASSED;
import static grade.result.GateResult.Status.REVIEW;

import grade.course.matching.Person;
import grade.course.sheet.Response;
import grade.course.store.ClassFile;
import grade.intake.name.PlatformName;
import grade.result.GateResult;
import grade.result.Points;
import java.time.Duration;

/** The two gates that need the roster and the responses. What may be a slip of ours or the teacher's goes to review. */
record CourseGates(ClassFile known, Person person, CountedSubmission choice) {
    static final String FORM = "form";
    static final String DEADLINE = "deadline";
    private static final String NO_RESPONSES = "No responses were given (--responses).";

    GateResult form() {
        Response response = choice.response();
        if (!known.sheets().responses().given()) {
            return gate(FORM, NOT_CHECKED, NO_RESPONSES);
        }
        if (response == null) {
            return gate(FORM, REVIEW, "No response with this student's index was found.");
        }
        if (!response.blank().isEmpty()) {
            return gate(FORM, FAILED, "The response leaves out: " + String.join(", ", response.blank()) + ".");
        }
        if (person.misindexed.contains(response)) {
            return gate(
                    FORM,
                    REVIEW,
                    "The index in the response does not identify this student. It was found by its e-mail or name.");
        }
        return gate(FORM, PASSED, "The response has every required field.");
    }

    GateResult deadline(Deadline deadline) {
        Response response = choice.response();
        Long due = deadline.lastSecond();
        if (!known.sheets().responses().given()) {
            return isMarkedLate()
                    ? gate(DEADLINE, REVIEW, "Canvas marked the file as late.")
                    : gate(DEADLINE, NOT_CHECKED, NO_RESPONSES);
        }
        if (known.policy().gates().deadlines().dates().isEmpty() && due == null) {
            return gate(DEADLINE, NOT_CHECKED, "The rubric sets no deadline.");
        }
        if (due == null) {
            return withoutDate();
        }
        if (response == null) {
            return gate(DEADLINE, REVIEW, "With no response, the time of the submission is not known.");
        }
        String dueAt = "the deadline, " + known.policy().time(due) + ".";
        if (choice.timeInDoubt()) {
            return gate(DEADLINE, REVIEW, "The responses do not show whether this file came before " + dueAt);
        }
        String submitted = "Submitted at " + known.policy().time(response.time());
        Long later = response.laterReading();
        if (later != null && deadline.isMetBy(response) && later > due) {
            return gate(
                    DEADLINE,
                    REVIEW,
                    submitted + ", or at " + known.policy().time(later)
                            + ": the response's time zone can be read in both ways, and only the first meets " + dueAt);
        }
        return deadline.isMetBy(response)
                ? gate(DEADLINE, PASSED, submitted + ", by " + dueAt)
                : late(response.time() - due, submitted + ", " + span(response.time() - due) + " after " + dueAt);
    }

    private GateResult late(long seconds, String reason) {
        return known.policy()
                .gates()
                .deadlines()
                .penaltyAfter(seconds)
                .map(penalty -> penalty.percent() == 0
                        ? gate(DEADLINE, PASSED, reason + " That costs nothing.")
                        : new GateResult(
                                DEADLINE,
                                PASSED,
                                reason + " That costs " + Points.text(penalty.percent()) + "% of the points.",
                                null,
                                penalty.percent()))
                .orElseGet(() -> gate(DEADLINE, FAILED, reason));
    }

    private boolean isMarkedLate() {
        return known.policy()
                .parse(choice.counts().upload().name())
                .platform()
                .filter(PlatformName::late)
                .isPresent();
    }

    private GateResult withoutDate() {
        if (person.student != null) {
            return gate(DEADLINE, REVIEW, "The rubric has no deadline for the group '" + person.student.group() + "'.");
        }
        return known.sheets().roster().given()
                ? gate(
                        DEADLINE,
                        REVIEW,
                        "The deadline depends on the group, and the roster does not have this student.")
                : gate(DEADLINE, NOT_CHECKED, "No roster was given (--roster).");
    }

    private static String span(long seconds) {
        Duration span = Duration.ofSeconds(seconds);
        return (part(span.toDays(), "d")
                        + part(span.toHoursPart(), "h")
                        + part(span.toMinutesPart(), "min")
                        + part(span.toSecondsPart(), "s"))
                .strip();
    }

    private static String part(long count, String unit) {
        return count == 0 ? "" : count + " " + unit + " ";
    }

    private static GateResult gate(String id, GateResult.Status status, String reason) {
        return new GateResult(id, status, reason, null);
    }
}
