/** Fetches one commit of a git repository and lists it as entries. */
package grade.intake.git;
