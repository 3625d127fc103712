/** Runs commands that nobody has vetted, apart from the host and within limits. */
package grade.build.sandbox;
