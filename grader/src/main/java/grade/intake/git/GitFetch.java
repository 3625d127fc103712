package grade.intake.git;

import grade.intake.entry.RefusedException;
import grade.support.GraderException;
import grade.support.TerminalText;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.jgit.errors.NoRemoteRepositoryException;
import org.eclipse.jgit.errors.NotSupportedException;
import org.eclipse.jgit.errors.TooLargeObjectInPackException;
import org.eclipse.jgit.errors.TransportException;
import org.eclipse.jgit.lib.AbbreviatedObjectId;
import org.eclipse.jgit.lib.ConfigConstants;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.NullProgressMonitor;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectReader;
import org.eclipse.jgit.lib.Ref;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.lib.RepositoryCache.FileKey;
import org.eclipse.jgit.transport.BasePackFetchConnection;
import org.eclipse.jgit.transport.FetchConnection;
import org.eclipse.jgit.transport.SshTransport;
import org.eclipse.jgit.transport.Transport;
import org.eclipse.jgit.transport.URIish;
import org.eclipse.jgit.util.FS;

/** Fetches the commit that a URL names, and tells a wrong URL from a host that may answer later. */
final class GitFetch {
    private static final int SILENCE_SECONDS = 60;
    private static final Pattern COMMIT = Pattern.compile("[0-9a-fA-F]{4,40}");
    private static final Pattern DENIED =
            Pattern.compile("(?i)not authorized|authentication|not permitted|permission denied \\(");
    private static final Pattern UNREACHABLE =
            Pattern.compile("(?m)^ssh: |Connection (closed|reset|timed out)|Host key verification");
    private static final Pattern SHA_256 = Pattern.compile("(?i)format ?= ?sha256|\\b[0-9a-f]{64}\\b");

    private final GitUrl url;
    private final Repository repository;
    private final SystemSsh ssh;

    GitFetch(GitUrl url, Repository repository, SystemSsh ssh) {
        this.url = url;
        this.repository = repository;
        this.ssh = ssh;
    }

    /**
     * A commit that is now in the repository.
     *
     * @param folder the sub-folder that the URL names; empty for the top
     */
    record Fetched(ObjectId commit, String folder) {}

    Fetched fetch() throws IOException {
        if (SHA_256.matcher(localSettings()).find()) {
            throw usesSha256();
        }
        // In the later protocol a SHA-256 server just hangs up on JGit. In this one its first line shows the cause.
        repository
                .getConfig()
                .setInt(ConfigConstants.CONFIG_PROTOCOL_SECTION, null, ConfigConstants.CONFIG_KEY_VERSION, 0);
        try (Transport transport = Transport.open(repository, new URIish(url.address()))) {
            if (hasCredentials()) {
                transport.setCredentialsProvider(new UrlCredentials(transport.getURI()));
            }
            transport.setTimeout(SILENCE_SECONDS);
            if (transport instanceof SshTransport overSsh) {
                overSsh.setSshSessionFactory(ssh);
            }
            // Only a commit has to be looked for in the history.
            if (!COMMIT.matcher(shortestRevision()).matches()) {
                transport.setDepth(1);
            }
            try (FetchConnection connection = transport.openFetch()) {
                return fetch(connection);
            }
        } catch (IllegalThreadStateException e) {
            // JGit asks for ssh's exit status as soon as its output closes, which may be a moment too early.
            throw explain(new TransportException("ssh closed the connection", e), ssh.complaints());
        } catch (URISyntaxException | NotSupportedException | IllegalArgumentException e) {
            throw new RefusedException("is not a git URL that can be fetched", e);
        } catch (TransportException e) {
            throw explain(e, ssh.complaints());
        }
    }

    private Fetched fetch(FetchConnection connection) throws IOException {
        if (!(connection instanceof BasePackFetchConnection)) {
            throw new RefusedException("is not served by a git server");
        }
        List<Ref> tips = connection.getRefs().stream()
                .filter(ref -> ref.getName().startsWith(Constants.R_HEADS)
                        || ref.getName().startsWith(Constants.R_TAGS))
                .toList();
        if (tips.isEmpty()) {
            throw new RefusedException("is empty: it has no commits");
        }
        for (String revision : url.revisions()) {
            Optional<Ref> named = named(connection, tips, revision);
            if (named.isPresent()) {
                connection.fetch(NullProgressMonitor.INSTANCE, List.of(named.get()), Set.of());
                return new Fetched(named.get().getObjectId(), url.folderAfter(revision));
            }
        }
        String commit = shortestRevision();
        if (COMMIT.matcher(commit).matches()) {
            connection.fetch(NullProgressMonitor.INSTANCE, tips, Set.of());
            try (ObjectReader reader = repository.newObjectReader()) {
                Collection<ObjectId> found = reader.resolve(AbbreviatedObjectId.fromString(commit));
                if (found.size() == 1 && reader.has(found.iterator().next())) {
                    return new Fetched(found.iterator().next(), url.folderAfter(commit));
                }
            }
        }
        throw new RefusedException(
                commit.isEmpty()
                        ? "has no default branch: name one, as URL#branch"
                        : "has no branch, tag or single commit " + RefusedException.quote(commit));
    }

    private String shortestRevision() {
        List<String> readings = url.revisions();
        return readings.get(readings.size() - 1);
    }

    private boolean hasCredentials() {
        return url.address().matches("https?://[^/]+@.*");
    }

    /** JGit serves a local repository itself, and fails on one of another hash without saying why. */
    private String localSettings() {
        try {
            File folder =
                    url.isLocal() ? FileKey.resolve(new File(new URIish(url.address()).getPath()), FS.DETECTED) : null;
            return folder == null ? "" : Files.readString(folder.toPath().resolve(Constants.CONFIG));
        } catch (IOException | URISyntaxException e) {
            return "";
        }
    }

    private static RefusedException usesSha256() {
        return new RefusedException(
                "is a SHA-256 repository, which cannot be fetched here: clone it with git, and grade the folder");
    }

    private static Optional<Ref> named(FetchConnection connection, List<Ref> tips, String typed) {
        String revision = typed.isEmpty() ? Constants.HEAD : typed;
        return Stream.of(Constants.R_HEADS, Constants.R_TAGS, "")
                .flatMap(prefix -> Stream.ofNullable(connection.getRef(prefix + revision)))
                .filter(ref -> ref.getObjectId() != null)
                .findFirst()
                .or(() -> tips.stream()
                        .filter(only -> typed.isEmpty() && tips.size() == 1)
                        .findFirst());
    }

    private RuntimeException explain(TransportException failure, String fromSsh) {
        StringBuilder messages = new StringBuilder(fromSsh);
        Throwable root = failure;
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof RefusedException refusal) {
                return refusal;
            }
            if (cause instanceof TooLargeObjectInPackException) {
                return new RefusedException(
                        "holds a file larger than " + BoundedRepository.LARGEST_OBJECT_MEGABYTES + " MB", failure);
            }
            messages.append(cause.getMessage()).append('\n');
            root = cause;
        }
        if (SHA_256.matcher(messages).find()) {
            return usesSha256();
        }
        if (DENIED.matcher(messages).find()) {
            String token = hasCredentials() ? " and its host did not accept the token or password in the URL" : "";
            return new RefusedException("does not exist, or is private" + token, failure);
        }
        if (failure instanceof NoRemoteRepositoryException
                && !UNREACHABLE.matcher(messages).find()) {
            return new RefusedException("is not a git repository", failure);
        }
        String reason = (fromSsh.isBlank() ? String.valueOf(root.getMessage()) : fromSsh)
                .replaceAll("\\w+://\\S+ ?", "")
                .strip();
        return new GraderException(
                TerminalText.line("cannot fetch " + url.label() + ": ") + RefusedException.quote(reason), failure);
    }
}
