package grade.intake;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.jgit.transport.CredentialsProvider;
import org.eclipse.jgit.transport.RemoteSession;
import org.eclipse.jgit.transport.SshSessionFactory;
import org.eclipse.jgit.transport.URIish;
import org.eclipse.jgit.util.FS;
import java.io.IOException;

/** Lets JGit connect with the system's {@code ssh}, so that the teacher's keys and settings apply. It never prompts. */
final class SystemSsh extends SshSessionFactory {
    private final String program;

    SystemSsh(String program) {
        this.program = program;
    }

    @Override
    public RemoteSession getSession(URIish uri, CredentialsProvider credentials, FS fs, int timeoutMillis) {
        return new RemoteSession() {
            @Override
            public Process exec(String command, int timeoutSeconds) throws IOException {
                List<String> words = new ArrayList<>(List.of(program, "-o", "BatchMode=yes"));
                if (uri.getPort() > 0) {
                    words.addAll(List.of("-p", String.valueOf(uri.getPort())));
                }
                words.addAll(List.of("--", (uri.getUser() == null ? "" : uri.getUser() + "@") + uri.getHost(), command));
                return new ProcessBuilder(words).start();
            }

            @Override
            public void disconnect() {
                // JGit ends the process itself.
            }
        };
    }

    @Override
    public String getType() {
        return "system";
    }
}
