package grade.intake.entry;

import grade.support.Internal;
import java.io.IOException;
import java.io.InputStream;

/**
 * One item of a zip, a folder or a commit, not yet read.
 *
 * @param size as declared; {@link EntryStream} holds the content to it
 * @param content of a link, its target
 */
@Internal
public record Entry(String path, Type type, long size, Content content) {
    public enum Type {
        FILE,
        EXECUTABLE,
        LINK,
        FOLDER,
        /** A place in a commit for the files of another repository. */
        SUBMODULE
    }

    public interface Content {
        InputStream open() throws IOException;
    }

    public static Entry folder(String path) {
        return new Entry(path, Type.FOLDER, 0, InputStream::nullInputStream);
    }

    public Entry at(String otherPath) {
        return new Entry(otherPath, type, size, content);
    }

    public String name() {
        return EntryPaths.name(path);
    }

    public boolean isFile() {
        return type == Type.FILE || type == Type.EXECUTABLE;
    }
}
