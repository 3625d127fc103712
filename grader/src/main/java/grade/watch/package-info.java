/** Grades a folder again each time that it changes. */
package grade.watch;
