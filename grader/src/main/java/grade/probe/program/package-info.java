/** The compiled probe programs, and what is written into one to suit a submission. */
package grade.probe.program;
