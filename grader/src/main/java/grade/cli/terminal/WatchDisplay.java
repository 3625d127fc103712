package grade.cli.terminal;

import grade.result.Result;
import grade.support.Internal;
import grade.support.TerminalText;
import grade.translation.Translator;
import grade.watch.WatchSession;
import java.io.PrintWriter;
import java.util.function.Consumer;

/** Prints the grades of {@code --watch}, clearing the line of progress before each thing that it says. */
@Internal
public record WatchDisplay(PrintWriter out, ProgressLine line, Translator translator, Consumer<Result> results)
        implements WatchSession.Display {
    @Override
    public void progress(String message) {
        line.accept(message);
    }

    @Override
    public void say(String text) {
        synchronized (line) {
            line.close();
            out.println(TerminalText.line(translator.translate(text)));
        }
    }

    @Override
    public void show(Result result) {
        say("");
        results.accept(result);
    }
}
