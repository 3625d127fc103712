/** Runs a rubric's probes on a built system and explains their verdicts. It knows no particular homework. */
package grade.probe;
