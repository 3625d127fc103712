package grade.course.download;

import java.nio.file.Path;

/** Where an upload can be had on this machine. */
@FunctionalInterface
public interface Source {
    /**
     * The path or URL to grade. Throws {@link grade.support.InputException} if the upload cannot be had.
     *
     * @param scratch an empty folder for a copy, if one is needed
     */
    String fetch(Path scratch);
}
