package grade.guest.qemu.control;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import grade.support.Internal;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** QEMU's machine protocol (QMP): commands, and the events that tell whether the guest is running. */
@Internal
public final class Monitor {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final String JOB = "job";

    private final SocketConnection connection;
    private final String version;
    private int startsAwaited;
    private boolean running;
    private boolean jobConcluded;
    private @Nullable String ending;

    public Monitor(SocketConnection connection) throws IOException {
        this.connection = connection;
        JsonNode release = JSON.readTree(connection.receive("\n")).at("/QMP/version/qemu");
        version = release.path("major") + "." + release.path("minor");
        execute("qmp_capabilities");
    }

    /** QEMU's release, such as 7.2. */
    public String version() {
        return version;
    }

    /** Why the guest can never run again, once that is so. */
    public Optional<String> ending() {
        return Optional.ofNullable(ending);
    }

    public JsonNode execute(String command) throws IOException {
        return execute(command, "");
    }

    /** The arguments are the members of a JSON object; QMP takes single quotes round strings. */
    public JsonNode execute(String command, String arguments) throws IOException {
        connection.send("{'execute':'" + command + "','arguments':{" + arguments + "}}");
        while (true) {
            JsonNode message = note(connection.receive("\n"));
            if (message.has("return")) {
                return message.path("return");
            }
            if (message.has("error")) {
                throw new IOException(command + ": " + message.at("/error/desc").asText());
            }
        }
    }

    /** Runs a command that works in the background, to its end. */
    public void runJob(String command, String arguments) throws IOException {
        jobConcluded = false;
        execute(command, "'job-id':'" + JOB + "'," + arguments);
        while (!jobConcluded) {
            note(connection.receive("\n"));
        }
        JsonNode job = execute("query-jobs").path(0);
        if (job.has("error")) {
            throw new IOException(command + ": " + job.path("error").asText());
        }
        execute("job-dismiss", "'id':'" + JOB + "'");
    }

    /**
     * Waits for the guest to be started this many times by the debug stub, and then to stop. If it runs for longer
     * than the given time, stops it and returns false.
     */
    public boolean awaitStop(int starts, long nanos) throws IOException {
        startsAwaited += starts;
        while (startsAwaited > 0 && ending == null) {
            note(connection.receive("\n"));
        }
        long giveUp = System.nanoTime() + nanos;
        while (running && ending == null) {
            String line = connection.poll("\n", giveUp);
            if (line == null) {
                execute("stop");
                return false;
            }
            note(line);
        }
        if (running) {
            execute("stop");
        }
        return true;
    }

    private JsonNode note(String line) throws IOException {
        JsonNode message = JSON.readTree(line);
        switch (message.path("event").asText()) {
            case "RESUME" -> {
                startsAwaited--;
                running = true;
            }
            case "STOP" -> running = false;
            case "SUSPEND" -> ending = "the machine suspended itself";
            case "SHUTDOWN" -> ending = shutdownCause(message.at("/data/reason").asText());
            case "JOB_STATUS_CHANGE" ->
                jobConcluded |= message.at("/data/status").asText().equals("concluded");
            case "BLOCK_IO_ERROR" ->
                throw new IOException(
                        "a disk image failed: " + message.at("/data/reason").asText());
            default -> {}
        }
        return message;
    }

    private static String shutdownCause(String reason) throws IOException {
        return switch (reason) {
            case "guest-reset" -> "a triple fault or a reset request";
            case "guest-shutdown" -> "the machine switched itself off";
            default -> throw new IOException("it was shut down from outside (" + reason + ")");
        };
    }
}
