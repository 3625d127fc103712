package grade.guest;

import grade.support.Internal;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** The end of what a guest has printed. */
public final class Console {
    private static final int KEPT_BYTES = 16_384;
    private static final int EXCERPT_LINES = 25;
    private static final int EXCERPT_CHARACTERS = 2_000;

    private final StringBuilder tail = new StringBuilder();
    private long total;
    private long taken;

    void append(byte[] output) {
        total += output.length;
        tail.append(new String(output, StandardCharsets.ISO_8859_1));
        if (tail.length() > 2 * KEPT_BYTES) {
            tail.delete(0, tail.length() - KEPT_BYTES);
        }
    }

    long bytesPrinted() {
        return total;
    }

    boolean shows(String text) {
        return tail.indexOf(text) >= 0;
    }

    public String excerpt() {
        String text = new String(tail.toString().getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8);
        List<String> lines = text.substring(Math.max(0, text.length() - EXCERPT_CHARACTERS))
                .lines()
                .toList();
        return String.join("\n", lines.subList(Math.max(0, lines.size() - EXCERPT_LINES), lines.size()));
    }

    /** What has been printed since the last call, or since the start, a character for each byte. */
    @Internal
    public String takeNew() {
        String fresh = tail.substring((int) Math.max(0, tail.length() - (total - taken)));
        taken = total;
        return fresh;
    }
}
