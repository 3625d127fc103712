/** Turns code that runs often into JVM bytecode. */
package grade.emulator.cpu.translate;
