/** Small tools that every stage needs: files written whole, digests, YAML with line numbers, safe terminal text. */
package grade.support;
