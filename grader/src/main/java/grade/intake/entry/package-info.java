/** The files of a submission as a list of entries, whatever it came in, and the limits on their size and paths. */
package grade.intake.entry;
