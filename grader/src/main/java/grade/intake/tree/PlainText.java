package grade.intake.tree;

import grade.support.Internal;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Optional;

/**
 * A file as a Unix editor would have saved it. Binary files stay as they are, and so do the letters of a legacy code
 * page: the compiler takes them as bytes.
 *
 * @param recoded it had a byte-order mark, or was in UTF-16
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
@Internal
public record PlainText(byte[] content, boolean recoded, boolean hadReturns) {
    /** The text is held one character a byte, so this is UTF-8's mark. */
    private static final String MARK = "\357\273\277";

    public static PlainText of(byte[] original) {
        String text = asBytes(fromUtf16(original).orElse(original));
        if (text.indexOf('\0') >= 0) {
            return new PlainText(original, false, false);
        }
        int start = 0;
        while (text.startsWith(MARK, start)) {
            start += MARK.length();
        }
        String unmarked = text.substring(start);
        String unix = withUnixEndings(unmarked);
        return new PlainText(
                unix.getBytes(StandardCharsets.ISO_8859_1),
                !unmarked.equals(asBytes(original)),
                !unix.equals(unmarked));
    }

    private static String asBytes(byte[] content) {
        return new String(content, StandardCharsets.ISO_8859_1);
    }

    private static Optional<byte[]> fromUtf16(byte[] content) {
        if (content.length < 2) {
            return Optional.empty();
        }
        int first = ByteBuffer.wrap(content).getChar();
        if (first == 0xfffe || first == 0xfeff) {
            return recode(content, first == 0xfffe ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE);
        }
        if ((content[0] == 0) == (content[1] == 0)) {
            return Optional.empty();
        }
        return recode(content, content[1] == 0 ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE)
                .filter(PlainText::readsAsSource);
    }

    private static Optional<byte[]> recode(byte[] content, Charset charset) {
        try {
            return Optional.of(charset.newDecoder()
                    .decode(ByteBuffer.wrap(content))
                    .toString()
                    .getBytes(StandardCharsets.UTF_8));
        } catch (CharacterCodingException e) {
            return Optional.empty();
        }
    }

    /** Without a mark, only lines of mostly printable ASCII are taken for UTF-16. */
    private static boolean readsAsSource(byte[] utf8) {
        String text = asBytes(utf8);
        return text.contains("\n")
                && text.chars().noneMatch(c -> c < '\t')
                && text.chars().filter(c -> c < 0x80).count() * 2 > text.length();
    }

    /** Returns before a newline go; in a file with no newline at all, they end its lines. */
    private static String withUnixEndings(String text) {
        if (text.indexOf('\r') < 0 || text.indexOf('\n') < 0) {
            return text.replace('\r', '\n');
        }
        StringBuilder unix = new StringBuilder(text.length());
        for (int at = 0; at < text.length(); at++) {
            while (text.charAt(at) == '\n' && !unix.isEmpty() && unix.charAt(unix.length() - 1) == '\r') {
                unix.setLength(unix.length() - 1);
            }
            unix.append(text.charAt(at));
        }
        return unix.toString();
    }
}
