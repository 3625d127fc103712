package grade.shell;

import grade.support.TerminalText;
import java.io.PrintWriter;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.stream.Collectors;

/** Shows a guest's output. Backspace works, since the guest echoes it to edit a line; escapes are spelled out. */
final class Screen {
    private final PrintWriter out;
    private final CharsetDecoder decoder =
            StandardCharsets.UTF_8.newDecoder().onMalformedInput(CodingErrorAction.REPLACE);

    /** The start of a character whose other bytes have not come yet. */
    private ByteBuffer unfinished = ByteBuffer.allocate(0);

    Screen(PrintWriter out) {
        this.out = out;
    }

    void show(byte[] output) {
        if (output.length == 0) {
            return;
        }
        unfinished = ByteBuffer.allocate(unfinished.remaining() + output.length)
                .put(unfinished)
                .put(output)
                .flip();
        CharBuffer text = CharBuffer.allocate(unfinished.remaining());
        decoder.decode(unfinished, text, false);
        out.print(Arrays.stream(text.flip().toString().replace("\r", "").split("\b", -1))
                .map(TerminalText::printable)
                .collect(Collectors.joining("\b")));
        out.flush();
    }

    /** Whether whoever read the output has gone. */
    boolean closed() {
        return out.checkError();
    }

    void endLine() {
        out.println();
    }
}
