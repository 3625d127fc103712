package grade.intake.entry;

import grade.support.GraderException;
import grade.support.Internal;
import grade.support.TerminalText;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.util.Objects;

/** Our own disk would not take the copy, which is no fault of the submission. */
@Internal
public final class DiskFailure {
    private DiskFailure() {}

    /** The message leaves out the temporary path, which differs from run to run. */
    public static GraderException of(IOException cause) {
        String reason = cause instanceof FileSystemException onPath ? onPath.getReason() : cause.getMessage();
        return new GraderException(
                "cannot copy the submission to the temporary folder: "
                        + TerminalText.line(Objects.requireNonNullElse(
                                reason, cause.getClass().getSimpleName())),
                cause);
    }
}
