package grade.intake;

import java.io.IOException;
import java.io.InputStream;

/**
 * One item of a zip, a folder or a commit, not yet read.
 *
 * @param size as declared; {@link EntryStream} holds the content to it
 * @param content of a link, its target
 */
record Entry(String path, Type type, long size, Content content) {
    enum Type {
        FILE,
        EXECUTABLE,
        LINK,
        FOLDER
    }

    interface Content {
        InputStream open() throws IOException;
    }

    static Entry folder(String path) {
        return new Entry(path, Type.FOLDER, 0, InputStream::nullInputStream);
    }

    Entry at(String otherPath) {
        return new Entry(otherPath, type, size, content);
    }

    String name() {
        return EntryPaths.name(path);
    }

    boolean isFile() {
        return type == Type.FILE || type == Type.EXECUTABLE;
    }
}
