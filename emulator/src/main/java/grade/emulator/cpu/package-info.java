/**
 * An integer i686: a decoder, an interpreter that defines what happens, and two ways of getting there sooner,
 * translation to JVM bytecode and the skipping of idle loops.
 */
package grade.emulator.cpu;
