/** The pages that {@code grade review} serves. */
package grade.review.page;
