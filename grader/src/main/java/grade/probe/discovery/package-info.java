/** Asks a submission how it wants to be used, before it is judged. */
package grade.probe.discovery;
