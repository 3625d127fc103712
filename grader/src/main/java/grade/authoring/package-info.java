/** Writes folders for the author of a homework: a new homework, and the students' kit. */
package grade.authoring;
