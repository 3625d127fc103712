package grade.source;

/**
 * A word or a sign of C.
 *
 * @param line counted from 0
 * @param first nothing stands before it on its line, not even a comment
 */
record Token(String text, int line, boolean first) {
    boolean is(String other) {
        return text.equals(other);
    }
}
