package grade.cli.terminal;

import grade.support.Internal;
import java.util.Locale;

/** The standard streams. The launcher says which are terminals, since Java 17 cannot tell. */
@Internal
public enum Terminal {
    IN,
    OUT,
    ERR;

    public boolean attached() {
        return System.getProperty("grade.terminals", "").contains(name().toLowerCase(Locale.ROOT));
    }

    /** Whether it understands escape sequences. */
    public boolean capable() {
        return attached() && !"dumb".equals(System.getenv("TERM"));
    }

    public boolean colour() {
        String noColour = System.getenv("NO_COLOR");
        return capable() && (noColour == null || noColour.isEmpty());
    }
}
