package grade.guest.image;

import grade.support.GraderException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** The files of an xv6 disk, from which a disk of the same geometry with other files can be made. */
public final class Disk {
    /** Left free for the guest, which makes its console device and may write a little. */
    private static final int SPARE_BLOCKS = 24;

    private static final int SPARE_INODES = 4;

    private final byte[] original;
    private final Geometry geometry;
    private final List<DiskFile> files;

    private Disk(byte[] original, Geometry geometry, List<DiskFile> files) {
        this.original = original;
        this.geometry = geometry;
        this.files = files;
    }

    /** Empty if the image is damaged, or in another format. */
    public static Optional<Disk> read(byte[] image) {
        ByteBuffer buffer = ByteBuffer.wrap(image).order(ByteOrder.LITTLE_ENDIAN);
        return Geometry.of(buffer)
                .flatMap(geometry -> DiskReader.read(buffer, geometry).map(files -> new Disk(image, geometry, files)));
    }

    public List<DiskFile> files() {
        return Collections.unmodifiableList(files);
    }

    /**
     * A new image with these files added or replaced. To make room, programs lose their debug information, and then the
     * largest files that are neither added nor essential are left out.
     */
    public DiskImage with(List<DiskFile> added, Predicate<DiskFile> essential) {
        Map<String, DiskFile> byPath = new LinkedHashMap<>();
        for (DiskFile file : files) {
            byPath.put(
                    file.path(),
                    file.isRegular()
                            ? DiskFile.regular(
                                    file.path(), ElfImage.of(file.content()).loadable())
                            : file);
        }
        List<DiskFile> optional = new ArrayList<>(byPath.values());
        for (DiskFile file : added) {
            byPath.merge(file.folder(), DiskFile.directory(file.folder()), (old, folder) -> folder);
            byPath.put(file.path(), file);
        }
        optional.removeIf(file -> !file.isRegular() || essential.test(file) || !file.equals(byPath.get(file.path())));
        optional.sort(Comparator.comparingInt(file -> file.content().length));
        while (!fits(byPath.values())) {
            if (optional.isEmpty()) {
                throw new GraderException(
                        "the submission's disk of " + geometry.blocks() + " blocks has no room for probes");
            }
            byPath.remove(optional.remove(optional.size() - 1).path());
        }
        return DiskImage.write(original, geometry, List.copyOf(byPath.values()));
    }

    private boolean fits(Collection<DiskFile> kept) {
        // One more block a file covers its indirect block, or a directory's partly filled last one.
        int blocks = kept.stream()
                        .mapToInt(file -> Geometry.blocksFor(file.content().length) + 1)
                        .sum()
                + Geometry.blocksFor(4 * kept.size() * Geometry.ENTRY_SIZE);
        return blocks + SPARE_BLOCKS <= geometry.dataBlocks() && kept.size() + SPARE_INODES < geometry.inodes();
    }
}
