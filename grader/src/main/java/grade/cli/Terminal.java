package grade.cli;

import java.util.Locale;

/** The standard streams. The launcher says which are terminals, since Java 17 cannot tell. */
enum Terminal {
    IN,
    OUT,
    ERR;

    boolean attached() {
        return System.getProperty("grade.terminals", "").contains(name().toLowerCase(Locale.ROOT));
    }

    /** Whether it understands escape sequences. */
    boolean capable() {
        return attached() && !"dumb".equals(System.getenv("TERM"));
    }

    boolean colour() {
        String noColour = System.getenv("NO_COLOR");
        return capable() && (noColour == null || noColour.isEmpty());
    }
}
