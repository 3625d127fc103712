/** Turns verdicts into points and a score. */
package grade.score;
