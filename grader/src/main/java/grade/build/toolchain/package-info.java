/** Finds, checks and identifies the compiler and the tools round it. */
package grade.build.toolchain;
