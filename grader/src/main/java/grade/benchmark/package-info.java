/** Measures grading as ratios to a plain {@code make}, all taken in one run on one machine. */
package grade.benchmark;
