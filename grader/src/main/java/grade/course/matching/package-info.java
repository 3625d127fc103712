/** Gives each upload, response and decision to its student. */
package grade.course.matching;
