/** Puts the English sentences of a result into another language, from catalogues of sentence patterns. */
package grade.translation;
