package grade.intake.entry;

import grade.support.Internal;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * File names in any locale. Java 17 spells paths in the locale's character set, which in the C locale is ASCII; a
 * {@code file:} URI is its one way to a name's bytes.
 */
@Internal
public final class FileNames {
    private FileNames() {}

    /** UTF-8 if it can be; otherwise the code page in which Windows zips Serbian Latin names. */
    public static String decode(byte[] name) {
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(name))
                    .toString();
        } catch (CharacterCodingException e) {
            return new String(name, Charset.forName("IBM852"));
        }
    }

    public static String nameOf(Path file) {
        String name = String.valueOf(file.getFileName());
        if (isAscii(name)) {
            return name;
        }
        String escaped = EntryPaths.name(file.toUri().getRawPath().replaceFirst("/$", ""));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        int at = 0;
        while (at < escaped.length()) {
            boolean escape = escaped.charAt(at) == '%';
            bytes.write(escape ? HexFormat.fromHexDigits(escaped, at + 1, at + 3) : escaped.charAt(at));
            at += escape ? 3 : 1;
        }
        return decode(bytes.toByteArray());
    }

    /** The path under the folder, with its names in UTF-8. */
    public static Path resolve(Path folder, String relative) {
        if (isAscii(relative)) {
            return folder.resolve(relative);
        }
        String escaped = HexFormat.of().withPrefix("%").formatHex(relative.getBytes(StandardCharsets.UTF_8));
        Path rooted = Path.of(URI.create("file:///" + escaped.replace("%2f", "/")));
        return folder.resolve(rooted.subpath(0, rooted.getNameCount()));
    }

    /** The existing file that the text names, even if the JVM lost some of its letters on the way in. */
    public static Optional<Path> locate(String text) {
        try {
            Path found = Path.of(text.startsWith("/") ? "/" : "").toAbsolutePath();
            for (String name : text.split("/", -1)) {
                Path exact = resolve(found, name);
                found = Files.exists(exact) ? exact : lookalike(found, name).orElse(exact);
            }
            return Optional.of(found).filter(path -> !text.isEmpty() && Files.exists(path));
        } catch (IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    private static Optional<Path> lookalike(Path folder, String name) {
        try (Stream<Path> files = Files.list(folder)) {
            List<Path> alike = files.filter(
                            file -> file.getFileName().toString().equals(name))
                    .toList();
            return alike.size() == 1 ? Optional.of(alike.get(0)) : Optional.empty();
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    private static boolean isAscii(String text) {
        return text.chars().allMatch(c -> c < 0x80);
    }
}
