/** Executes instructions one at a time. This defines what each of them does. */
package grade.emulator.cpu.interpret;
