/** What a probe can ask the grader to check from outside: values, page tables and frames. */
package grade.probe.check;
