/** Replays a run and records which step each value came from. */
package grade.diagnosis.trace;
