/** The registers and flags of one CPU, and the exceptions that it raises. */
package grade.emulator.cpu.state;
