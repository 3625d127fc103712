package grade.cli.terminal;

import grade.pipeline.Stage;
import grade.support.Internal;
import grade.support.TerminalText;
import java.io.PrintWriter;
import java.util.function.Consumer;

/** Shows where one grade stands: at a terminal on one line that names each probe, elsewhere as a line a stage. */
@Internal
public final class ProgressLine implements Consumer<String>, AutoCloseable {
    private static final String ERASE = "\r\033[K";

    private final PrintWriter err;
    private final boolean live;
    private String stage = "";

    public ProgressLine(PrintWriter err, boolean live) {
        this.err = err;
        this.live = live;
    }

    @Override
    public synchronized void accept(String message) {
        boolean newStage = Stage.of(message).isPresent();
        if (newStage) {
            stage = message;
        }
        if (live) {
            err.print(ERASE + stage + (newStage ? "" : " " + TerminalText.line(message)) + " ...");
            err.flush();
        } else if (newStage) {
            err.println(stage);
        }
    }

    @Override
    public synchronized void close() {
        if (live) {
            err.print(ERASE);
            err.flush();
        }
    }
}
