/** Looks for the order of two CPUs' steps in which a kernel goes wrong. */
package grade.probe.race;
