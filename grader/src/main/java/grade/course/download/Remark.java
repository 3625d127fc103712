package grade.course.download;

/**
 * Something about the input that the teacher should know.
 *
 * @param input the argument of the batch that it concerns
 * @param id the kind of remark
 * @param file the name by which a decision can dismiss it
 */
public record Remark(String input, String id, String file, String text) {
    public static final String NOT_A_SUBMISSION = "not_a_submission";
    public static final String MISSING_PART = "missing_part";
}
