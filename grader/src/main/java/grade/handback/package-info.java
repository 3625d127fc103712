/** Gets each student's report to that student alone: as a folder, as Moodle's feedback zip, or by mail. */
package grade.handback;
