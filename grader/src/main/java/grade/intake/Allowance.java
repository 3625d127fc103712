package grade.intake;

import grade.rubric.Limits;

/** Counts entries and bytes, and refuses as soon as they pass the rubric's limits. */
final class Allowance {
    private static final long MEGABYTE = 1 << 20;

    private final Limits limits;
    private long entries;
    private long bytes;

    Allowance(Limits limits) {
        this.limits = limits;
    }

    static long archiveBytes(Limits limits) {
        return limits.archiveMegabytes() * MEGABYTE;
    }

    static Refusal archiveTooLarge(Limits limits) {
        return new Refusal("is larger than " + limits.archiveMegabytes() + " MB (the limit archive_megabytes)");
    }

    void charge(Entry entry) {
        countEntry();
        if (entry.size() < 0 || entry.size() > limits.unpackedMegabytes() * MEGABYTE - bytes) {
            throw new Refusal(
                    "unpacks to more than " + limits.unpackedMegabytes() + " MB (the limit unpacked_megabytes)");
        }
        bytes += entry.size();
        if (EntryPaths.depth(entry.path()) - (entry.type() == Entry.Type.FOLDER ? 0 : 1) > limits.nesting()) {
            throw new Refusal("has folders nested more than " + limits.nesting() + " deep (the limit nesting)");
        }
    }

    void countEntry() {
        if (++entries > limits.entries()) {
            throw new Refusal("holds more than " + limits.entries() + " files and folders (the limit entries)");
        }
    }
}
