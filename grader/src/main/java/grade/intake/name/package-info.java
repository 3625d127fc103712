/** Reads a submission's file name: the rubric's rule, the student's index, and what a course platform added. */
package grade.intake.name;
