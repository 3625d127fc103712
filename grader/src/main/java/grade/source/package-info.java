/** Judges a tree's source text without building it: how it is indented, and how it differs from the starter. */
package grade.source;
