/**
 * Grades a class. What the grader measured is stored untouched; each published result is derived from it, the roster,
 * the responses and the decisions, so that any of those can change without anything being run again.
 */
package grade.course;
