/** The server of {@code grade review}. It keeps no record of its own: every decision goes to the decisions file. */
package grade.review;
