package grade.intake;

import grade.support.GraderException;
import grade.support.TerminalText;
import java.io.IOException;
import java.net.URISyntaxException;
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
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.NullProgressMonitor;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectReader;
import org.eclipse.jgit.lib.Ref;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.transport.BasePackFetchConnection;
import org.eclipse.jgit.transport.FetchConnection;
import org.eclipse.jgit.transport.SshTransport;
import org.eclipse.jgit.transport.Transport;
import org.eclipse.jgit.transport.URIish;

/** Fetches the commit that a URL names, and tells a wrong URL from a host that may answer later. */
final class GitFetch {
    private static final int SILENCE_SECONDS = 60;
    private static final Pattern COMMIT = Pattern.compile("[0-9a-fA-F]{4,40}");
    private static final Pattern DENIED =
            Pattern.compile("(?i)not authorized|authentication|not permitted|permission denied \\(");
    private static final Pattern UNREACHABLE =
            Pattern.compile("(?m)^ssh: |Connection (closed|reset|timed out)|Host key verification");

    private final GitUrl url;
    private final Repository repository;
    private final SystemSsh ssh;

    GitFetch(GitUrl url, Repository repository, SystemSsh ssh) {
        this.url = url;
        this.repository = repository;
        this.ssh = ssh;
    }

    ObjectId fetch() throws IOException {
        try (Transport transport = Transport.open(repository, new URIish(url.address()))) {
            transport.setTimeout(SILENCE_SECONDS);
            if (transport instanceof SshTransport overSsh) {
                overSsh.setSshSessionFactory(ssh);
            }
            // Only a commit has to be looked for in the history.
            if (!COMMIT.matcher(url.revision()).matches()) {
                transport.setDepth(1);
            }
            try (FetchConnection connection = transport.openFetch()) {
                return fetch(connection);
            }
        } catch (IllegalThreadStateException e) {
            // JGit asks for ssh's exit status as soon as its output closes, which may be a moment too early.
            throw explain(new TransportException("ssh closed the connection", e), ssh.complaints());
        } catch (URISyntaxException | NotSupportedException | IllegalArgumentException e) {
            throw new Refusal("is not a git URL that can be fetched", e);
        } catch (TransportException e) {
            throw explain(e, ssh.complaints());
        }
    }

    private ObjectId fetch(FetchConnection connection) throws IOException {
        if (!(connection instanceof BasePackFetchConnection)) {
            throw new Refusal("is not served by a git server");
        }
        List<Ref> tips = connection.getRefs().stream()
                .filter(ref -> ref.getName().startsWith(Constants.R_HEADS)
                        || ref.getName().startsWith(Constants.R_TAGS))
                .toList();
        if (tips.isEmpty()) {
            throw new Refusal("is empty: it has no commits");
        }
        Optional<Ref> named = named(connection, tips);
        if (named.isPresent()) {
            connection.fetch(NullProgressMonitor.INSTANCE, List.of(named.get()), Set.of());
            return named.get().getObjectId();
        }
        if (COMMIT.matcher(url.revision()).matches()) {
            connection.fetch(NullProgressMonitor.INSTANCE, tips, Set.of());
            try (ObjectReader reader = repository.newObjectReader()) {
                Collection<ObjectId> found = reader.resolve(AbbreviatedObjectId.fromString(url.revision()));
                if (found.size() == 1 && reader.has(found.iterator().next())) {
                    return found.iterator().next();
                }
            }
        }
        throw new Refusal(
                url.revision().isEmpty()
                        ? "has no default branch: name one, as URL#branch"
                        : "has no branch, tag or single commit " + Refusal.quote(url.revision()));
    }

    private Optional<Ref> named(FetchConnection connection, List<Ref> tips) {
        String revision = url.revision().isEmpty() ? Constants.HEAD : url.revision();
        return Stream.of(Constants.R_HEADS, Constants.R_TAGS, "")
                .flatMap(prefix -> Stream.ofNullable(connection.getRef(prefix + revision)))
                .filter(ref -> ref.getObjectId() != null)
                .findFirst()
                .or(() -> tips.stream()
                        .filter(only -> url.revision().isEmpty() && tips.size() == 1)
                        .findFirst());
    }

    private RuntimeException explain(TransportException failure, String fromSsh) {
        StringBuilder messages = new StringBuilder(fromSsh);
        Throwable root = failure;
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof Refusal refusal) {
                return refusal;
            }
            if (cause instanceof TooLargeObjectInPackException) {
                return new Refusal(
                        "holds a file larger than " + BoundedRepository.LARGEST_OBJECT_MEGABYTES + " MB", failure);
            }
            messages.append(cause.getMessage()).append('\n');
            root = cause;
        }
        if (DENIED.matcher(messages).find()) {
            return new Refusal("does not exist, or is private", failure);
        }
        if (failure instanceof NoRemoteRepositoryException
                && !UNREACHABLE.matcher(messages).find()) {
            return new Refusal("is not a git repository", failure);
        }
        String reason = (fromSsh.isBlank() ? String.valueOf(root.getMessage()) : fromSsh)
                .replaceAll("\\w+://\\S+ ?", "")
                .strip();
        return new GraderException(
                TerminalText.line("cannot fetch " + url.label() + ": ") + Refusal.quote(reason), failure);
    }
}
