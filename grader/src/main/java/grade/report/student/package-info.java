/** The pages about one submission. */
package grade.report.student;
