/** Undoes differences between the student's machine and this one, and builds what it can of a tree that stays broken. */
package grade.build.repair;
