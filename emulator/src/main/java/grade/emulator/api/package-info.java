/** The mark of what is public but may change. */
package grade.emulator.api;
