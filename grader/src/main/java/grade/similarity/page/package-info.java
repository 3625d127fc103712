/** The teacher's pages on similar submissions. */
package grade.similarity.page;
