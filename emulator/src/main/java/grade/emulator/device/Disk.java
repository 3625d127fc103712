package grade.emulator.device;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** A disk image that is never written to, under the sectors that this machine has changed. */
public final class Disk {
    public static final int SECTOR = 512;

    private final byte[] image;
    private final Map<Integer, byte[]> changed = new HashMap<>();

    public Disk(byte[] image) {
        this.image = image;
    }

    public Disk(Disk frozen) {
        image = frozen.image;
        changed.putAll(frozen.changed);
    }

    public int sectors() {
        return (image.length + SECTOR - 1) / SECTOR;
    }

    public byte[] read(int sector) {
        byte[] content = changed.get(sector);
        return content != null ? content.clone() : Arrays.copyOfRange(image, sector * SECTOR, (sector + 1) * SECTOR);
    }

    public void write(int sector, byte[] content) {
        if (sector < 0 || sector >= sectors() || content.length != SECTOR) {
            throw new IllegalArgumentException(
                    "cannot write " + content.length + " bytes as sector " + sector + " of " + sectors());
        }
        changed.put(sector, content.clone());
    }
}
