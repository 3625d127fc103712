package grade.guest;

/** This kernel is built so that we cannot see what a probe needs. That is our shortcoming, not the student's. */
public final class Unobservable extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public Unobservable(String message) {
        super(message);
    }
}
