/** Finds the xv6 tree among the entries and writes a clean copy of its sources. */
package grade.intake.tree;
