/** The sections of the class page, and the gradebook. */
package grade.report.classwide;
