package grade.intake.git;

import java.util.Objects;
import org.eclipse.jgit.transport.CredentialItem;
import org.eclipse.jgit.transport.URIish;
import org.eclipse.jgit.transport.UsernamePasswordCredentialsProvider;

/** The token, or the name and password, in a URL. They go to that URL's server alone, wherever it redirects. */
final class UrlCredentials extends UsernamePasswordCredentialsProvider {
    private final URIish own;

    UrlCredentials(URIish own) {
        super(own.getUser(), Objects.requireNonNullElse(own.getPass(), ""));
        this.own = own;
    }

    @Override
    public boolean get(URIish asking, CredentialItem... items) {
        return own.getHost().equalsIgnoreCase(asking.getHost())
                && own.getPort() == asking.getPort()
                && super.get(asking, items);
    }
}
