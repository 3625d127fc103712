package grade.build.sandbox;

import grade.rubric.Limits;
import grade.support.GraderException;
import grade.support.Scratch;
import grade.support.TerminalText;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.apache.commons.exec.CommandLine;
import org.apache.commons.exec.DefaultExecutor;
import org.apache.commons.exec.ExecuteStreamHandler;
import org.jspecify.annotations.Nullable;

/** The process that runs helper.pl, confined by a sandbox, and the folder that it works in. */
final class SandboxHelperProcess implements AutoCloseable {
    /**
     * What tools take for their folder when there is no sandbox, in place of a temporary name. It is as long as the sandbox's
     * path, so debugging information has the same size either way.
     */
    static final String NAMELESS_FOLDER = "/proc/self/cwd";

    private static final String SCRIPT = script();
    private static final int GRACE_MILLIS = 2000;

    private final String folder;
    private final @Nullable Scratch scratch;
    private final CompletableFuture<Process> process = new CompletableFuture<>();
    private final CountDownLatch ended = new CountDownLatch(1);
    private volatile String lastWords = "";

    /** Without a scratch folder, it works in the sandbox's. */
    private SandboxHelperProcess(@Nullable Scratch scratch) {
        this.scratch = scratch;
        folder = scratch == null ? Confinement.FOLDER : scratch.path().toString();
    }

    static SandboxHelperProcess start(Confinement confinement, Limits limits, boolean olderBubblewrap) {
        List<String> words = new ArrayList<>(confinement.launcher(limits, olderBubblewrap));
        words.addAll(List.of(confinement.require("perl", "perl"), "-e", SCRIPT));
        SandboxHelperProcess helper = new SandboxHelperProcess(confinement.isolated() ? null : scratchFolder());
        CommandLine command = new CommandLine(words.get(0));
        words.stream().skip(1).forEach(word -> command.addArgument(word, false));
        command.addArgument(helper.folder, false);
        if (olderBubblewrap) {
            command.addArgument("forbid-namespaces");
        }
        // Bubblewrap dies with the thread that started it, so one thread starts it and stays until it ends.
        Thread parent = new Thread(() -> helper.execute(command, helper.environment(confinement)), "build helper");
        parent.setDaemon(true);
        parent.start();
        try {
            helper.process.join();
            return helper;
        } catch (CompletionException e) {
            helper.deleteFolder();
            throw confinement.cannotStart(String.valueOf(e.getCause()));
        }
    }

    private Map<String, String> environment(Confinement confinement) {
        return Map.of(
                "PATH",
                folder + "/bin:" + folder + "/toolchain:" + confinement.searchPath(),
                "HOME",
                folder + "/tmp",
                "TMPDIR",
                folder + "/tmp",
                "LC_ALL",
                "C",
                "TZ",
                "UTC",
                "SOURCE_DATE_EPOCH",
                Long.toString(Workspace.EPOCH));
    }

    private void execute(CommandLine command, Map<String, String> environment) {
        DefaultExecutor executor = new DefaultExecutor() {
            @Override
            protected Process launch(CommandLine line, Map<String, String> variables, Path directory)
                    throws IOException {
                Process launched = super.launch(line, variables, directory);
                process.complete(launched);
                return launched;
            }
        };
        executor.setExitValues(null);
        executor.setStreamHandler(new KeepLastWords());
        try {
            executor.execute(command, environment);
        } catch (IOException | RuntimeException e) {
            process.completeExceptionally(e);
        } finally {
            ended.countDown();
        }
    }

    /** As its own processes see it. */
    String folder() {
        return folder;
    }

    OutputStream requests() {
        return process.join().getOutputStream();
    }

    InputStream replies() {
        return process.join().getInputStream();
    }

    ProcessHandle handle() {
        return process.join().toHandle();
    }

    /** Ends it, and gives what it or the sandbox wrote to standard error. */
    String lastWords() {
        if (!endsWithin(GRACE_MILLIS)) {
            stop();
        }
        return lastWords.isEmpty() ? "its process ended" : TerminalText.printable(lastWords);
    }

    boolean endsWithin(int millis) {
        boolean interrupted = Thread.interrupted();
        try {
            return ended.await(millis, TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            interrupted = true;
            return false;
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    void stop() {
        List<ProcessHandle> descendants = handle().descendants().toList();
        // Killing the first process of a sandbox ends the rest; without one the helper ends its process group when
        // asked.
        if (scratch != null || descendants.isEmpty()) {
            handle().destroy();
        }
        descendants.forEach(ProcessHandle::destroyForcibly);
        if (!endsWithin(GRACE_MILLIS)) {
            handle().destroyForcibly();
        }
    }

    @Override
    public void close() {
        try {
            requests().close();
        } catch (IOException alreadyEnded) {
            // Nothing is left to tell it.
        }
        if (!endsWithin(GRACE_MILLIS)) {
            stop();
        }
        deleteFolder();
    }

    private void deleteFolder() {
        if (scratch != null) {
            scratch.close();
        }
    }

    private static Scratch scratchFolder() {
        Scratch scratch = Scratch.create();
        try {
            if (HostSystem.isRoot()) {
                Files.setAttribute(scratch.path(), "unix:uid", Confinement.NOBODY);
            }
            return scratch;
        } catch (IOException e) {
            scratch.close();
            throw new GraderException("cannot hand a folder to the user who builds: " + e, e);
        }
    }

    private static String script() {
        try (InputStream source = Objects.requireNonNull(SandboxHelperProcess.class.getResourceAsStream("helper.pl"))) {
            return new String(source.readAllBytes(), StandardCharsets.US_ASCII);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Leaves standard input and output to the workspace. */
    private final class KeepLastWords implements ExecuteStreamHandler {
        private InputStream errors = InputStream.nullInputStream();

        @Override
        public void setProcessErrorStream(InputStream stream) {
            errors = stream;
        }

        @Override
        public void setProcessInputStream(OutputStream stream) {}

        @Override
        public void setProcessOutputStream(InputStream stream) {}

        @Override
        public void start() {}

        @Override
        public void stop() throws IOException {
            lastWords =
                    new String(errors.readNBytes(Math.min(errors.available(), 2000)), StandardCharsets.UTF_8).strip();
        }
    }
}
