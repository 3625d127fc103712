/** The PC's devices, one a file. Each has a constructor that copies it for a snapshot. */
package grade.emulator.device;
