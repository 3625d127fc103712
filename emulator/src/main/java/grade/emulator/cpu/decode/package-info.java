/** Turns bytes into instructions, and keeps them by frame. */
package grade.emulator.cpu.decode;
