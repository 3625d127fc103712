/**
 * Turns a zip, a folder or a git URL into a clean copy of one source tree, and reads the name that it came under. All
 * three are first listed as entries, so one set of rules and limits serves them all.
 */
package grade.intake;
