package grade.intake;

import static grade.intake.Zips.tinyTree;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import grade.support.InputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import org.apache.commons.compress.archivers.sevenz.SevenZArchiveEntry;
import org.apache.commons.compress.archivers.sevenz.SevenZOutputFile;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OtherArchivesTest {
    @RegisterExtension
    final Desk desk = new Desk();

    @ParameterizedTest
    @ValueSource(strings = {"tar", "gz", "bzip2", "xz", "7z"})
    void theSourcesAreTheSameAsInAZip(String format) throws IOException {
        String digest = desk.open(tinyTree()).digest();
        byte[] archive = pack(format, tree());
        Submission submission = desk.open(archive);
        assertThat(submission.digest()).isEqualTo(digest);
        assertThat(submission.folder()).isEqualTo("domaći");
        assertThat(desk.open(Zips.empty().file("work.7z", archive)).digest()).isEqualTo(digest);
    }

    @ParameterizedTest
    @ValueSource(strings = {"gz", "7z"})
    void theLimitsHold(String format) throws IOException {
        assertThat(desk.refusal(pack(format, with("zeros", 9 << 20)))).contains("unpacks to more than 8 MB");
        assertThat(desk.refusal(pack(format, with(".git/zeros", 9 << 20)))).contains("unpacks to more than 8 MB");
        assertThat(desk.refusal(pack(format, with("a/".repeat(9) + "b", 1)))).contains("nested more than 8 deep");
        assertThat(desk.refusal(pack(format, with("../escaped", 1)))).contains("points out of its folder");
        assertThat(desk.refusal(pack(format, with("a".repeat(3000), 1)))).contains("too long");
        Map<String, byte[]> many = tree();
        for (int number = 0; number < 300; number++) {
            many.put("notes/" + number, new byte[0]);
        }
        assertThat(desk.refusal(pack(format, many))).contains("more than 300 files");
    }

    @ParameterizedTest
    @ValueSource(strings = {"gz", "bzip2", "xz", "7z"})
    void damageIsRefusedOrChangesNothing(String format) throws IOException {
        byte[] whole = pack(format, tree());
        String digest = desk.open(whole).digest();
        assertThat(desk.refusal(Arrays.copyOf(whole, whole.length / 2))).contains("damaged");
        Random random = new Random(7);
        for (int attempt = 0; attempt < 25; attempt++) {
            byte[] damaged = whole.clone();
            damaged[random.nextInt(whole.length)] ^= (byte) (1 << random.nextInt(8));
            try {
                assertThat(desk.open(damaged).digest()).isEqualTo(digest);
            } catch (InputException refusal) {
                assertThat(refusal).hasMessageStartingWith("work.zip ");
            }
        }
    }

    @Test
    void linksInATarAreTreatedAsInAZip() throws IOException, InterruptedException {
        Path tree = desk.open(tinyTree()).tree();
        Files.createLink(tree.resolve("user/twin.c"), tree.resolve("user/hello.c"));
        Files.createSymbolicLink(tree.resolve("leak"), Files.writeString(desk.path("secret"), "secret"));
        Path tar = desk.path("work.tar");
        assertThat(new ProcessBuilder("tar", "cf", tar.toString(), "-C", tree.toString(), ".")
                        .start()
                        .waitFor())
                .isZero();

        Submission submission = desk.open(tar.toString());
        assertThat(submission.tree().resolve("user/twin.c")).hasSameBinaryContentAs(tree.resolve("user/hello.c"));
        assertThat(submission.tree().resolve("leak")).doesNotExist();
        assertThat(submission.repairs()).isEmpty();
        assertThat(Desk.ids(submission.review())).containsExactly("links_left_out");
    }

    @Test
    void aTarsHeadersCannotFillTheMemory() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (TarArchiveOutputStream tar = new TarArchiveOutputStream(bytes)) {
            TarArchiveEntry entry = new TarArchiveEntry("a");
            entry.addPaxHeader("comment", "a".repeat(200_000));
            tar.putArchiveEntry(entry);
            tar.closeArchiveEntry();
        }
        assertThat(desk.refusal(bytes.toByteArray())).contains("more than 128 KB of headers");
    }

    @Test
    void aPasswordAndALoneFileAreNamed() throws IOException {
        assertThat(desk.refusal(sevenZip(tree(), "secret".toCharArray()))).contains("is encrypted");
        assertThat(desk.refusal(compressed("gz", "int main;".getBytes(UTF_8)))).endsWith("with no tar inside");
    }

    private Map<String, byte[]> tree() throws IOException {
        Path tree = desk.open(tinyTree()).tree();
        Map<String, byte[]> files = new LinkedHashMap<>();
        for (String file : Desk.files(tree)) {
            files.put("domaći/" + file, Files.readAllBytes(tree.resolve(file)));
        }
        return files;
    }

    private Map<String, byte[]> with(String path, int zeros) throws IOException {
        Map<String, byte[]> files = tree();
        files.put(path, new byte[zeros]);
        return files;
    }

    private byte[] pack(String format, Map<String, byte[]> files) throws IOException {
        if (format.equals("7z")) {
            return sevenZip(files, null);
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (TarArchiveOutputStream tar = new TarArchiveOutputStream(bytes, UTF_8.name())) {
            tar.setLongFileMode(TarArchiveOutputStream.LONGFILE_GNU);
            for (Map.Entry<String, byte[]> file : files.entrySet()) {
                TarArchiveEntry entry = new TarArchiveEntry(file.getKey());
                entry.setModTime(0);
                entry.setSize(file.getValue().length);
                tar.putArchiveEntry(entry);
                tar.write(file.getValue());
                tar.closeArchiveEntry();
            }
        }
        return format.equals("tar") ? bytes.toByteArray() : compressed(format, bytes.toByteArray());
    }

    private static byte[] compressed(String format, byte[] content) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new CompressorStreamFactory().createCompressorOutputStream(format, bytes)) {
            out.write(content);
        }
        return bytes.toByteArray();
    }

    private byte[] sevenZip(Map<String, byte[]> files, char[] password) throws IOException {
        Path archive = desk.path("made.7z");
        try (SevenZOutputFile out = new SevenZOutputFile(archive.toFile(), password)) {
            for (Map.Entry<String, byte[]> file : files.entrySet()) {
                SevenZArchiveEntry entry = new SevenZArchiveEntry();
                entry.setName(file.getKey());
                out.putArchiveEntry(entry);
                out.write(file.getValue());
                out.closeArchiveEntry();
            }
        }
        return Files.readAllBytes(archive);
    }
}
