package grade.pipeline;

import grade.support.Digest;
import grade.support.GraderException;
import grade.support.Internal;
import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;
import java.util.zip.ZipFile;

/** Which grader this is. */
public final class Version {
    private Version() {}

    /** The release, such as 1.0.0. */
    public static String number() {
        try (InputStream in = Objects.requireNonNull(Version.class.getResourceAsStream("version.txt"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).strip();
        } catch (IOException e) {
            throw new GraderException("cannot read the grader's version: " + e.getMessage(), e);
        }
    }

    /** Changes with any of the grader's code, libraries included, even within one release. */
    static String codeDigest() {
        return digestOf(code());
    }

    /** The jar, or the folder of classes, that is running. */
    @Internal
    public static Path code() {
        try {
            return Path.of(Version.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
        } catch (URISyntaxException e) {
            throw new GraderException("cannot find the grader's own code: " + e.getMessage(), e);
        }
    }

    /** Of a folder's files, or of a jar's directory, whose checksums spare us reading the rest. */
    static String digestOf(Path code) {
        Digest digest = new Digest();
        try {
            if (Files.isDirectory(code)) {
                try (Stream<Path> files = Files.walk(code)) {
                    for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
                        digest.add(code.relativize(file).toString()).add(Files.readAllBytes(file));
                    }
                }
            } else {
                try (ZipFile jar = new ZipFile(code.toFile())) {
                    StringBuilder checksums = new StringBuilder();
                    jar.stream()
                            .forEach(entry -> checksums.append(entry.getCrc()).append(' '));
                    digest.add(checksums.toString());
                }
            }
        } catch (IOException e) {
            throw new GraderException("cannot read " + code + ": " + e.getMessage(), e);
        }
        return digest.hex();
    }
}
