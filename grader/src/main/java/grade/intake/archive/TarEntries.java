package grade.intake.archive;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import grade.intake.entry.Entry;
import grade.intake.entry.RefusedException;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.io.input.CloseShieldInputStream;
import org.apache.commons.io.input.ProxyInputStream;
import org.tukaani.xz.XZInputStream;

/** Reads a tar, plain or compressed with gzip, bzip2 or xz. */
final class TarEntries {
    private static final int OWNER_RUNS = 0100;

    /** The library holds an entry's headers in memory, however long they say they are. */
    private static final int LONGEST_HEADER = 128 << 10;

    /** Tools fill the last block of a tape with zeros. */
    private static final int LONGEST_PADDING = 1 << 20;

    private TarEntries() {}

    static void copy(Path file, FileSignature kind, EntryBuffer buffer) throws IOException {
        try (InputStream raw = new BufferedInputStream(Files.newInputStream(file));
                InputStream plain = new BufferedInputStream(decompressed(raw, kind))) {
            plain.mark(FileSignature.HEAD_BYTES);
            if (FileSignature.of(plain.readNBytes(FileSignature.HEAD_BYTES)) != FileSignature.TAR) {
                throw new RefusedException("is " + kind.description + " with no tar inside");
            }
            plain.reset();
            Metered metered = new Metered(plain);
            TarArchiveInputStream tar = new TarArchiveInputStream(metered, ISO_8859_1.name());
            for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
                if (!entry.isCheckSumOK()) {
                    throw new IOException("wrong checksum");
                }
                metered.allowed = Long.MAX_VALUE;
                add(entry, tar, buffer);
                metered.allowed = LONGEST_HEADER;
            }
            // A compressed stream's checksum is at its very end.
            if (plain.readNBytes(LONGEST_PADDING).length == LONGEST_PADDING) {
                throw new IOException("data after the end");
            }
        }
    }

    private static InputStream decompressed(InputStream raw, FileSignature kind) throws IOException {
        return switch (kind) {
            case GZIP -> new GZIPInputStream(raw);
            case BZIP2 -> new BZip2CompressorInputStream(raw, true);
            case XZ -> new XZInputStream(raw, EntryBuffer.MEMORY_KILOBYTES);
            default -> raw;
        };
    }

    private static void add(TarArchiveEntry entry, InputStream content, EntryBuffer buffer) {
        String path = decoded(entry.getName());
        if (entry.isDirectory()) {
            buffer.add(Entry.folder(path));
        } else if (entry.isSymbolicLink()) {
            byte[] target = decoded(entry.getLinkName()).getBytes(UTF_8);
            buffer.add(new Entry(path, Entry.Type.LINK, target.length, () -> new ByteArrayInputStream(target)));
        } else if (entry.isLink()) {
            buffer.addAgain(path, decoded(entry.getLinkName()));
        } else {
            // A pipe or a device becomes an empty file.
            Entry.Type type = (entry.getMode() & OWNER_RUNS) != 0 ? Entry.Type.EXECUTABLE : Entry.Type.FILE;
            buffer.add(new Entry(path, type, entry.getRealSize(), () -> CloseShieldInputStream.wrap(content)));
        }
    }

    /** The library gives a name as bytes, one to a character, unless an extended header had it as text. */
    private static String decoded(String name) {
        if (!ISO_8859_1.newEncoder().canEncode(name)) {
            return name;
        }
        try {
            return UTF_8.newDecoder()
                    .decode(ByteBuffer.wrap(name.getBytes(ISO_8859_1)))
                    .toString();
        } catch (CharacterCodingException e) {
            return name;
        }
    }

    private static final class Metered extends ProxyInputStream {
        long allowed = LONGEST_HEADER;

        Metered(InputStream in) {
            super(in);
        }

        @Override
        protected void afterRead(int count) {
            allowed -= Math.max(0, count);
            if (allowed < 0) {
                throw new RefusedException("has an entry with more than " + (LONGEST_HEADER >> 10) + " KB of headers");
            }
        }

        /** What is skipped is unpacked too, so it counts. */
        @Override
        public long skip(long count) throws IOException {
            return readNBytes((int) Math.min(count, LONGEST_HEADER)).length;
        }
    }
}
