/** Follows what a failed probe saw back to the lines of the submission that caused it. */
package grade.diagnosis;
