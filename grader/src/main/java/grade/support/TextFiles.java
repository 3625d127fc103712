package grade.support;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads the text files that teachers give us, however they were saved: UTF-8, -16 or -32, or the Windows code pages for
 * Latin and Cyrillic Serbian. Where the encoding cannot be told, it names the line and does not guess.
 */
public final class TextFiles {
    private static final int MAX_MEGABYTES = 32;
    private static final Charset LATIN = Charset.forName("windows-1250");
    private static final Charset CYRILLIC = Charset.forName("windows-1251");
    /** UTF-32 goes first, because its little-endian mark begins with that of UTF-16. */
    private static final List<Charset> UNICODE =
            List.of(Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"), UTF_16LE, UTF_16BE, UTF_8);

    private static final String MARK = "\uFEFF";
    private static final String PUNCTUATION = "\\p{ASCII}\u00A0–—‘’‚“”„…•«»€°§·©®™";
    private static final Pattern NOT_LATIN =
            Pattern.compile("(?iu)[^" + PUNCTUATION + "čćđšžáâăäçéëíîóôöőúüűýěňřßłńşţ]|\\P{ASCII}{4}");
    private static final Pattern NOT_CYRILLIC =
            Pattern.compile("(?iu)[^" + PUNCTUATION + "а-яђјљњћџё№]|[a-z][а-џ]|[а-џ][a-z]");

    private TextFiles() {}

    /** The text, with composed letters, {@code \n} for every line end, and no byte-order mark. */
    public static String read(Path file) {
        return textOf(file, bytes(file));
    }

    /** As {@link #read(Path)}, for bytes that came out of this file. */
    @Internal
    public static String textOf(Path file, byte[] content) {
        String text = decode(file, content).replace(MARK, "").replaceAll("\r\r?\n|\r", "\n");
        // DOS tools end a file with Ctrl-Z.
        text = text.endsWith("\u001A") ? text.substring(0, text.length() - 1) : text;
        if (text.indexOf(0) >= 0) {
            throw notText(file);
        }
        return Normalizer.normalize(text, Normalizer.Form.NFC);
    }

    /** The line, from 1, on which a character of the text stands. */
    public static int lineAt(CharSequence text, int offset) {
        return 1 + (int) text.chars().limit(offset).filter(c -> c == '\n').count();
    }

    private static byte[] bytes(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(MAX_MEGABYTES << 20);
            if (in.read() >= 0) {
                throw new InputException(file + " is over " + MAX_MEGABYTES + " MB, too large for a text file");
            }
            return bytes;
        } catch (NoSuchFileException e) {
            throw new InputException("cannot read " + file + ": there is no such file", e);
        } catch (AccessDeniedException e) {
            throw new InputException("cannot read " + file + ": permission denied", e);
        } catch (IOException e) {
            throw new InputException("cannot read " + file + ": " + e.getMessage(), e);
        }
    }

    private static String decode(Path file, byte[] bytes) {
        String raw = new String(bytes, ISO_8859_1);
        if (raw.startsWith("PK\3\4") || raw.startsWith("\u00D0\u00CF\u0011\u00E0")) {
            throw notText(file);
        }
        Optional<Charset> marked = UNICODE.stream()
                .filter(charset -> raw.startsWith(new String(MARK.getBytes(charset), ISO_8859_1)))
                .findFirst()
                .or(() -> unmarkedUtf16(bytes));
        Charset charset = marked.orElse(UTF_8);
        String valid = validStart(bytes, charset);
        if (valid == null) {
            return new String(bytes, charset);
        }
        if (marked.isPresent() || raw.lines().anyMatch(TextFiles::isUtf8BeyondAscii)) {
            throw new InputException(file + ":" + lineAt(valid, valid.length()) + ": this line is not in " + charset
                    + ", as the rest of the file is; retype it and save the file as UTF-8");
        }
        return decodeCodePage(file, bytes);
    }

    /** Digits and punctuation alone put a zero in every other byte, and nothing else in a text is a zero. */
    private static Optional<Charset> unmarkedUtf16(byte[] bytes) {
        int[] zeros = new int[2];
        for (int i = 0; i < bytes.length; i++) {
            zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
        }
        if (Math.abs(zeros[0] - zeros[1]) * 20 <= bytes.length) {
            return Optional.empty();
        }
        return Optional.of(zeros[0] > zeros[1] ? UTF_16BE : UTF_16LE);
    }

    /** What comes before the first byte that is wrong in this encoding; null if none is. */
    private static @Nullable String validStart(byte[] bytes, Charset charset) {
        CharBuffer text = CharBuffer.allocate(bytes.length);
        boolean wrong =
                charset.newDecoder().decode(ByteBuffer.wrap(bytes), text, true).isError();
        return wrong ? text.flip().toString() : null;
    }

    private static boolean isUtf8BeyondAscii(String rawLine) {
        return rawLine.chars().anyMatch(c -> c > 0x7F) && validStart(rawLine.getBytes(ISO_8859_1), UTF_8) == null;
    }

    /** Read in the wrong code page, Latin words get Cyrillic letters in them, and Cyrillic words are all accents. */
    private static String decodeCodePage(Path file, byte[] bytes) {
        String latin = new String(bytes, LATIN);
        String cyrillic = new String(bytes, CYRILLIC);
        Matcher notLatin = NOT_LATIN.matcher(latin);
        Matcher notCyrillic = NOT_CYRILLIC.matcher(cyrillic);
        boolean fitsLatin = !notLatin.find();
        boolean fitsCyrillic = !notCyrillic.find();
        if (fitsLatin != fitsCyrillic || (fitsLatin && latin.equals(cyrillic))) {
            return fitsLatin ? latin : cyrillic;
        }
        int doubt = fitsLatin ? firstDifference(latin, cyrillic) : Math.max(notLatin.start(), notCyrillic.start());
        throw new InputException(file + ":" + lineAt(latin, doubt) + ": the file is not in UTF-8, and this line does"
                + " not show whether it is in Windows-1250 or Windows-1251; save it as UTF-8");
    }

    private static int firstDifference(String one, String other) {
        int at = 0;
        while (one.charAt(at) == other.charAt(at)) {
            at++;
        }
        return at;
    }

    private static InputException notText(Path file) {
        return new InputException(file + " is not a text file; if it is a spreadsheet, save it as CSV");
    }
}
