package grade.intake.archive;

import grade.intake.entry.Entry;
import grade.intake.entry.FileNames;
import grade.intake.entry.RefusedException;
import grade.rubric.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipException;
import org.apache.commons.compress.archivers.zip.UnicodePathExtraField;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.archivers.zip.ZipMethod;

/** Lists a zip. Nothing is inflated until an entry is read. */
final class ZipEntries {
    private static final int OWNER_RUNS = 0100;
    private static final Set<Integer> METHODS = Set.of(
            ZipMethod.STORED.getCode(),
            ZipMethod.DEFLATED.getCode(),
            ZipMethod.ENHANCED_DEFLATED.getCode(),
            ZipMethod.BZIP2.getCode());

    private ZipEntries() {}

    /** The entries can be read only while {@code use} runs. */
    static <T> T read(Path file, FileSignature kind, Limits limits, Function<List<Entry>, T> use) {
        try (SeekableByteChannel channel = Files.newByteChannel(file)) {
            ZipDirectoryCheck.check(file, limits);
            try (ZipFile zip = open(channel, kind)) {
                return use.apply(list(zip, channel.size()));
            }
        } catch (IOException e) {
            throw new RefusedException("cannot be read", e);
        }
    }

    private static ZipFile open(SeekableByteChannel channel, FileSignature kind) {
        try {
            return ZipFile.builder()
                    .setSeekableByteChannel(channel)
                    .setCharset(StandardCharsets.ISO_8859_1)
                    .setIgnoreLocalFileHeader(true)
                    .get();
        } catch (IOException | RuntimeException e) {
            throw new RefusedException(
                    kind == FileSignature.ZIP
                            ? "is truncated or damaged: its table of contents is missing or cannot be read"
                            : "is not a zip",
                    e);
        }
    }

    private static List<Entry> list(ZipFile zip, long archiveBytes) {
        List<Entry> entries = new ArrayList<>();
        long unclaimed = archiveBytes;
        for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
            if (entry.getGeneralPurposeBit().usesEncryption()) {
                throw new RefusedException("is encrypted: it must be zipped without a password");
            }
            if (!METHODS.contains(entry.getMethod())) {
                throw new RefusedException(
                        "uses compression method " + entry.getMethod() + ": it must be zipped with Deflate");
            }
            if (entry.getCompressedSize() < 0 || entry.getCompressedSize() > unclaimed) {
                throw new RefusedException("is damaged: its entries claim more bytes than it has");
            }
            unclaimed -= entry.getCompressedSize();
            String path = pathOf(entry);
            entries.add(
                    path.endsWith("/") || path.endsWith("\\")
                            ? Entry.folder(path)
                            : new Entry(path, typeOf(entry), entry.getSize(), () -> verified(zip, entry)));
        }
        return entries;
    }

    private static String pathOf(ZipArchiveEntry entry) {
        CRC32 crc = new CRC32();
        crc.update(entry.getRawName());
        if (entry.getExtraField(UnicodePathExtraField.UPATH_ID) instanceof UnicodePathExtraField unicode
                && unicode.getNameCRC32() == crc.getValue()) {
            return FileNames.decode(unicode.getUnicodeName());
        }
        return FileNames.decode(entry.getRawName());
    }

    private static Entry.Type typeOf(ZipArchiveEntry entry) {
        if (entry.isUnixSymlink()) {
            return Entry.Type.LINK;
        }
        return (entry.getUnixMode() & OWNER_RUNS) != 0 ? Entry.Type.EXECUTABLE : Entry.Type.FILE;
    }

    /** The library checks no sums, and a flipped bit in a source must not become a wrong grade. */
    private static InputStream verified(ZipFile zip, ZipArchiveEntry entry) throws IOException {
        InputStream content = zip.getInputStream(entry);
        if (content == null) {
            throw new ZipException("no content");
        }
        return new CheckedInputStream(content, new CRC32()) {
            @Override
            public int read() throws IOException {
                return checked(super.read());
            }

            @Override
            public int read(byte[] buffer, int offset, int length) throws IOException {
                return checked(super.read(buffer, offset, length));
            }

            private int checked(int outcome) throws ZipException {
                if (outcome < 0 && getChecksum().getValue() != entry.getCrc()) {
                    throw new ZipException("wrong checksum");
                }
                return outcome;
            }
        };
    }
}
