package grade.source;

import java.util.List;

/**
 * Statements that should line up with each other, further in than what they belong to.
 *
 * @param frame the lines of what they belong to: its heading and its braces; empty if they need not be further in
 * @param statements the first token of each
 */
record Block(List<Integer> frame, List<Token> statements) {}
