package grade.probe;

import grade.support.Internal;

/** The homework has no model answer here, so nothing can be compared with one. */
@Internal
public final class NoReferenceException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public NoReferenceException() {
        super("the homework has no reference");
    }
}
