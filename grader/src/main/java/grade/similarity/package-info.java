/** Finds submissions that share what their authors wrote. It reads results, and changes none. */
package grade.similarity;
