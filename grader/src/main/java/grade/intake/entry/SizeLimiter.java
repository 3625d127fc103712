package grade.intake.entry;

import grade.rubric.Limits;
import grade.support.Internal;

/** Counts entries and bytes, and refuses as soon as they pass the rubric's limits. */
@Internal
public final class SizeLimiter {
    private static final long MEGABYTE = 1 << 20;

    private final Limits limits;
    private long entries;
    private long bytes;

    public SizeLimiter(Limits limits) {
        this.limits = limits;
    }

    public static long archiveBytes(Limits limits) {
        return limits.archiveMegabytes() * MEGABYTE;
    }

    public static RefusedException archiveTooLarge(Limits limits) {
        return new RefusedException(
                "is larger than " + limits.archiveMegabytes() + " MB (the limit archive_megabytes)");
    }

    /** Counts one entry of this size. */
    public void chargeSize(long size) {
        countEntry();
        if (size < 0 || size > limits.unpackedMegabytes() * MEGABYTE - bytes) {
            throw new RefusedException(
                    "unpacks to more than " + limits.unpackedMegabytes() + " MB (the limit unpacked_megabytes)");
        }
        bytes += size;
    }

    /** Counts the entry, and checks how deep it lies. */
    public void charge(Entry entry) {
        chargeSize(entry.size());
        if (EntryPaths.depth(entry.path()) - (entry.type() == Entry.Type.FOLDER ? 0 : 1) > limits.nesting()) {
            throw new RefusedException(
                    "has folders nested more than " + limits.nesting() + " deep (the limit nesting)");
        }
    }

    public void countEntry() {
        if (++entries > limits.entries()) {
            throw new RefusedException(
                    "holds more than " + limits.entries() + " files and folders (the limit entries)");
        }
    }
}
