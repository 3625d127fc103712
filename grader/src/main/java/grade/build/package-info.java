/**
 * Runs a submission's own Makefile in a sandbox, repairs what is only a difference between the student's machine and this one,
 * and hands on the disk images, the kernel and the programs.
 */
package grade.build;
