package grade.intake.archive;

import grade.intake.entry.DiskFailure;
import grade.intake.entry.Entry;
import grade.intake.entry.EntryIndex;
import grade.intake.entry.EntryStream;
import grade.intake.entry.RefusedException;
import grade.intake.entry.SizeLimiter;
import grade.rubric.Limits;
import grade.support.GraderException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.commons.compress.MemoryLimitException;
import org.apache.commons.compress.PasswordRequiredException;
import org.apache.commons.io.input.BoundedInputStream;

/**
 * Keeps the entries of a tar or a 7z, which can be read only in order, end to end in one file. Each is held to the limits
 * before any of it is unpacked.
 */
final class EntryBuffer {
    /** For a decompressor's dictionary. The highest presets of xz and 7-Zip take 64 and 256 MB. */
    static final int MEMORY_KILOBYTES = 300 << 10;

    private final Path file;
    private final OutputStream out;
    private final SizeLimiter limiter;
    private final List<Entry> entries = new ArrayList<>();
    private final Map<String, Entry> byPath = new HashMap<>();
    private long length;

    interface Reader {
        void copyInto(EntryBuffer buffer) throws IOException;
    }

    private EntryBuffer(Path file, OutputStream out, Limits limits) {
        this.file = file;
        this.out = out;
        this.limiter = new SizeLimiter(limits);
    }

    static <T> T read(FileSignature kind, Path work, Limits limits, Reader reader, Function<List<Entry>, T> use) {
        try {
            Path file = Files.createTempFile(work, "entries", "");
            try (OutputStream out = Files.newOutputStream(file)) {
                return use.apply(new EntryBuffer(file, out, limits).fill(kind, reader));
            } finally {
                Files.deleteIfExists(file);
            }
        } catch (IOException e) {
            throw DiskFailure.of(e);
        }
    }

    private List<Entry> fill(FileSignature kind, Reader reader) {
        try {
            reader.copyInto(this);
            return entries;
        } catch (GraderException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            for (Throwable cause = e; cause != null; cause = cause.getCause()) {
                if (cause instanceof PasswordRequiredException) {
                    throw new RefusedException("is encrypted: it must be packed without a password", e);
                }
                if (cause instanceof MemoryLimitException || cause instanceof org.tukaani.xz.MemoryLimitException) {
                    throw new RefusedException(
                            "needs more than " + (MEMORY_KILOBYTES >> 10) + " MB of memory to unpack", e);
                }
            }
            throw e instanceof RefusedException refusal
                    ? refusal
                    : new RefusedException("is " + kind.description + " that is truncated or damaged", e);
        }
    }

    /** Reads the entry's content at once. */
    void add(Entry entry) {
        if (!EntryIndex.fitsOnDisk(entry.path())) {
            throw EntryIndex.tooLong(entry.path());
        }
        limiter.chargeSize(entry.size());
        long start = length;
        long size = entry.size();
        try (EntryStream in = new EntryStream(entry)) {
            in.copyTo(out);
        } catch (IOException e) {
            throw DiskFailure.of(e);
        }
        length += size;
        Entry kept = new Entry(entry.path(), entry.type(), size, () -> {
            SeekableByteChannel channel = Files.newByteChannel(file);
            return BoundedInputStream.builder()
                    .setInputStream(Channels.newInputStream(channel.position(start)))
                    .setMaxCount(size)
                    .get();
        });
        entries.add(kept);
        byPath.put(kept.path(), kept);
    }

    /** A hard link: a second name for an earlier entry. */
    void addAgain(String path, String earlierPath) {
        Entry earlier = byPath.get(earlierPath);
        if (earlier == null) {
            throw new RefusedException(
                    "holds " + RefusedException.quote(path) + ", a hard link to a file that it lacks");
        }
        add(earlier.at(path));
    }
}
