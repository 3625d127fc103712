/** The groups of options that commands share. */
package grade.cli.options;
