/** Runs make on a submission's sources, and reads what it printed and left behind. */
package grade.build.make;
