package grade.course.batch;

import grade.support.Internal;
import grade.support.TerminalText;
import java.io.PrintWriter;
import java.time.Duration;
import java.time.Instant;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** How far a batch is, and the time left: a bar on a terminal, and a line for each submission elsewhere. */
@Internal
public final class BatchProgress implements AutoCloseable {
    private static final int BAR_WIDTH = 78;

    private final PrintWriter err;
    private final int total;
    private final @Nullable ProgressBar bar;
    private final Instant start = Instant.now();
    private int done;

    public BatchProgress(PrintWriter err, boolean terminal, int total) {
        this.err = err;
        this.total = total;
        this.bar = terminal ? bar(err, total) : null;
    }

    private static ProgressBar bar(PrintWriter err, int total) {
        return new ProgressBarBuilder()
                .setTaskName("Grading")
                .setInitialMax(total)
                .setStyle(ProgressBarStyle.ASCII)
                .continuousUpdate()
                .setConsumer(new DelegatingProgressBarConsumer(
                        line -> err.append('\r').append(line).flush(), BAR_WIDTH))
                .build();
    }

    synchronized void finished(String name, String outcome) {
        done++;
        if (bar != null) {
            bar.step();
            return;
        }
        Duration left = Duration.between(start, Instant.now())
                .multipliedBy(total - done)
                .dividedBy(done);
        String estimate = left.toMinutes() < 2 ? left.toSeconds() + " s" : left.toMinutes() + " min";
        err.println(TerminalText.line("[" + done + "/" + total + "] " + name + ": " + outcome)
                + (done < total ? " (about " + estimate + " left)" : ""));
    }

    @Override
    public void close() {
        if (bar != null) {
            bar.close();
            err.println();
        }
    }
}
