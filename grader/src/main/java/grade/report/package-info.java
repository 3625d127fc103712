/** Draws results for people and for other tools: pages, the terminal summary, the gradebook and the exports. */
package grade.report;
