package grade.guest.image;

/** A file, directory or device on an xv6 disk. Only a file has content. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record DiskFile(String path, int type, int major, int minor, byte[] content) {
    static final int DIRECTORY = 1;
    static final int REGULAR = 2;
    static final int DEVICE = 3;

    public static DiskFile regular(String path, byte[] content) {
        return new DiskFile(path, REGULAR, 0, 0, content);
    }

    static DiskFile directory(String path) {
        return new DiskFile(path, DIRECTORY, 0, 0, new byte[0]);
    }

    public boolean isRegular() {
        return type == REGULAR;
    }

    public String name() {
        return path.substring(path.lastIndexOf('/') + 1);
    }

    /** The path of the directory that holds it; the root's path is empty. */
    public String folder() {
        return path.substring(0, Math.max(0, path.lastIndexOf('/')));
    }
}
