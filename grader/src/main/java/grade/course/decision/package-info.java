/** Writes to the decisions file, and leaves the rest of it as the teacher typed it. */
package grade.course.decision;
