package grade.intake;

import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A git URL as it was typed. It is told from a path without JGit, which is slow to load.
 *
 * @param revision the branch, tag or commit after {@code #}; empty for the default branch
 */
record GitUrl(String address, String revision) {
    private static final Pattern FORM = Pattern.compile(
            "(?:https?|git|ssh|file)://.+" // with a scheme
                    + "|\\w[\\w.-]*@\\w[\\w.-]*:.+" // user@host:path
                    + "|\\w[\\w.-]+:(?!//)[^#]+\\.git/?(?:#.*)?"); // host:path.git

    static Optional<GitUrl> parse(String text) {
        if (!FORM.matcher(text).matches()) {
            return Optional.empty();
        }
        int hash = text.indexOf('#');
        return Optional.of(
                hash < 0 ? new GitUrl(text, "") : new GitUrl(text.substring(0, hash), text.substring(hash + 1)));
    }

    /** Without a password or a token, which must reach no report. */
    String shown() {
        return address.replaceFirst("^(https?://)[^/]*@", "$1").replaceFirst("^(\\w+://[^/:@]*):[^/]*@", "$1@")
                + (revision.isEmpty() ? "" : "#" + revision);
    }

    /** For messages, which hold no path of this machine. */
    String label() {
        return isLocal() ? repository() : shown();
    }

    boolean isLocal() {
        return address.startsWith("file:");
    }

    /** The repository's own name. */
    String repository() {
        return EntryPaths.name(path());
    }

    /** What follows the host, without {@code .git}. */
    String path() {
        return address.replaceFirst("^(\\w+://[^/]*/?|[^:]*:)", "").replaceFirst("/?(\\.git)?/?$", "");
    }
}
