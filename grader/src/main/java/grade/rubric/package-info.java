/** The grading policy, as {@code rubric.yaml} states it. */
package grade.rubric;
