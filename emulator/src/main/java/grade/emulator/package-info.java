/** A deterministic PC with virtual time, snapshots and breakpoints. Start at {@link grade.emulator.Pc}. */
package grade.emulator;
