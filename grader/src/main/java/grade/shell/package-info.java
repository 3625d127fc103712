/** Runs a built system for a person at its console, with no probe watching. */
package grade.shell;
