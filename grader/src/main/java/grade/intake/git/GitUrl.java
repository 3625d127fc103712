package grade.intake.git;

import grade.intake.entry.EntryPaths;
import grade.support.Internal;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A git URL as it was typed. It is told from a path without JGit, which is slow to load.
 *
 * @param revision the branch, tag or commit after {@code #}; empty for the default branch
 * @param page what a browser showed after the repository, such as {@code /tree/main/hw3}; then the revision is
 *     {@code main/hw3}, and only the repository can tell where the branch ends and the folder begins
 */
@Internal
public record GitUrl(String address, String revision, String page) {
    private static final Pattern FORM = Pattern.compile(
            "(?:https?|git|ssh|file)://.+" // with a scheme
                    + "|\\w[\\w.-]*@\\w[\\w.-]*:.+" // user@host:path
                    + "|\\w[\\w.-]+:(?!//)[^#]+\\.git/?(?:#.*)?"); // host:path.git

    /** The pages of GitLab, GitHub, Gitea and Bitbucket for a folder, a file or a commit. */
    private static final List<Pattern> PAGES = Stream.of(
                    "(/.+?)(/-/(?:tree|blob|commit)/(.+))",
                    "(/[^/]+/[^/]+?|/[^/]+\\.git)(/(?:tree|blob|commit|releases/tag|src/(?:branch|tag|commit)|src)/(.+))",
                    "(/.+?)(/tree/(.+))")
            .map(path -> Pattern.compile("((?:https?|git)://[^/]+)" + path))
            .toList();

    public static Optional<GitUrl> parse(String text) {
        if (!FORM.matcher(text).matches()) {
            return Optional.empty();
        }
        int hash = text.indexOf('#');
        String before = hash < 0 ? text : text.substring(0, hash);
        String address = before.startsWith("http") ? before.replaceFirst("\\?.*", "") : before;
        for (Pattern form : PAGES) {
            Matcher page = form.matcher(address);
            if (page.matches() && !address.endsWith(".git")) {
                return Optional.of(new GitUrl(page.group(1) + page.group(2), decoded(page.group(4)), page.group(3)));
            }
        }
        // After a query, what follows # is a place on the page, as in ?tab=readme-ov-file#readme.
        return Optional.of(
                new GitUrl(address, hash < 0 || !address.equals(before) ? "" : text.substring(hash + 1), ""));
    }

    private static String decoded(String path) {
        String bare = path.replaceFirst("/$", "");
        try {
            return URLDecoder.decode(bare.replace("+", "%2B"), StandardCharsets.UTF_8);
        } catch (IllegalArgumentException e) {
            return bare;
        }
    }

    /** What the revision can mean, the longest first. */
    List<String> revisions() {
        List<String> readings = new ArrayList<>(List.of(revision));
        for (String rest = EntryPaths.parent(revision);
                !page.isEmpty() && !rest.isEmpty();
                rest = EntryPaths.parent(rest)) {
            readings.add(rest);
        }
        return readings;
    }

    /** The folder that is left over by one of {@link #revisions}. */
    String folderAfter(String reading) {
        return revision.substring(Math.min(revision.length(), reading.length() + 1));
    }

    /** Without a password or a token, which must reach no report. */
    public String shown() {
        return address.replaceFirst("^(https?://)[^/]*@", "$1").replaceFirst("^(\\w+://[^/:@]*):[^/]*@", "$1@")
                + (page.isEmpty() && !revision.isEmpty() ? "#" + revision : page);
    }

    /** For messages, which hold no path of this machine. */
    public String label() {
        return isLocal() ? repository() : shown();
    }

    public boolean isLocal() {
        return address.startsWith("file:");
    }

    /** The repository's own name. */
    public String repository() {
        return EntryPaths.name(path());
    }

    /** What follows the host, without {@code .git}. */
    public String path() {
        return address.replaceFirst("^(\\w+://[^/]*/?|[^:]*:)", "").replaceFirst("/?(\\.git)?/?$", "");
    }
}
