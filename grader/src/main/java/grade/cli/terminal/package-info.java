/** What commands print, and how they exit. */
package grade.cli.terminal;
