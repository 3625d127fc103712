package grade.handback.mail;

import grade.result.ResultJson;
import grade.support.GraderException;
import grade.support.InputException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Every message that a server has accepted for a class. It is kept by server, so that a trial elsewhere counts for nothing. */
final class SentLog {
    private static final int FORMAT = 1;

    /** The digest is that of {@link grade.handback.StudentReport}. */
    record Sent(String server, String student, String address, String digest, String time) {}

    record Stored(int format, List<Sent> sent) {}

    private final Path file;
    private final String server;
    private final List<Sent> sent = new ArrayList<>();

    private SentLog(Path file, String server) {
        this.file = file;
        this.server = server;
        if (Files.exists(file)) {
            Stored stored = ResultJson.read(file, Stored.class);
            if (stored.format() != FORMAT || stored.sent() == null) {
                throw new InputException(
                        file + " is damaged, or from a later version of grade; without it, every report is sent again");
            }
            sent.addAll(stored.sent());
        }
    }

    /** One run at a time has it, or two would send the same reports. */
    static <T> T using(Path classFolder, String server, Function<SentLog, T> work) {
        Path store = classFolder.resolve("_store");
        String taken = "another run is sending the reports of " + classFolder + "; wait for it";
        try (FileChannel lock =
                FileChannel.open(store.resolve("mail-lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            if (lock.tryLock() == null) {
                throw new InputException(taken);
            }
            return work.apply(new SentLog(store.resolve("mail.json"), server));
        } catch (OverlappingFileLockException e) {
            throw new InputException(taken, e);
        } catch (IOException e) {
            throw new GraderException("cannot write in " + store + ": " + e, e);
        }
    }

    /** The digest of the report that last went to the student at this address. */
    Optional<String> last(String student, String address) {
        return sent.stream()
                .filter(it -> server.equals(it.server())
                        && student.equals(it.student())
                        && address.equalsIgnoreCase(it.address()))
                .map(Sent::digest)
                .reduce((earlier, later) -> later);
    }

    void record(String student, String address, String digest) {
        sent.add(new Sent(
                server,
                student,
                address,
                digest,
                Instant.now().truncatedTo(ChronoUnit.SECONDS).toString()));
        ResultJson.write(file, new Stored(FORMAT, sent));
    }
}
