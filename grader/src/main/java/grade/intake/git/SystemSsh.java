package grade.intake.git;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.jgit.transport.CredentialsProvider;
import org.eclipse.jgit.transport.RemoteSession;
import org.eclipse.jgit.transport.SshSessionFactory;
import org.eclipse.jgit.transport.URIish;
import org.eclipse.jgit.util.FS;

/** Lets JGit connect with the system's {@code ssh}, so that the teacher's keys and settings apply. It never prompts. */
final class SystemSsh extends SshSessionFactory {
    private static final int LONGEST_COMPLAINT = 4096;

    private final String program;
    private final Path log;

    /** Its errors go to the log, because JGit may give up before it has read them from a pipe. */
    SystemSsh(String program, Path log) {
        this.program = program;
        this.log = log;
    }

    /** What ssh and the far side complained of; empty if it never ran. */
    String complaints() throws IOException {
        if (!Files.exists(log)) {
            return "";
        }
        try (InputStream in = Files.newInputStream(log)) {
            return new String(in.readNBytes(LONGEST_COMPLAINT), StandardCharsets.UTF_8);
        }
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
                words.addAll(
                        List.of("--", (uri.getUser() == null ? "" : uri.getUser() + "@") + uri.getHost(), command));
                return new ProcessBuilder(words).redirectError(log.toFile()).start();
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
