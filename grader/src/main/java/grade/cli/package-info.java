/** The command line: options, exit statuses, and what is shown at the terminal. */
package grade.cli;
