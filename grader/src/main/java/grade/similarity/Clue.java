package grade.similarity;

import grade.support.Internal;

/**
 * Something that two submissions can have in common, apart from the shape of their code.
 *
 * @param identity what has to be equal besides the text
 */
@Internal
public record Clue(Kind kind, String text, int identity) {
    /** In the order in which they are shown. */
    @Internal
    public enum Kind {
        FAULT,
        FILE,
        COMMENT,
        STRING,
        NAME
    }

    Clue(Kind kind, String text) {
        this(kind, text, 0);
    }
}
