/** The guest's RAM: sparse, and shared between a snapshot and its copies until written. */
package grade.emulator.memory;
