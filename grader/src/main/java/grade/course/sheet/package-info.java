/** The files that a teacher keeps: the roster, the form's responses and the decisions, read as people type them. */
package grade.course.sheet;
