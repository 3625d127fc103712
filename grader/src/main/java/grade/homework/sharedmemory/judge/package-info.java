/** Judges the recorded runs of dalle, coMMa and liSa. */
package grade.homework.sharedmemory.judge;
