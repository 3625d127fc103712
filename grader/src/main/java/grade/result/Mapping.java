package grade.result;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The pages of one shared object in the parent and in the child. Addresses are in hexadecimal.
 *
 * @param childAddress where the child should find the object, by its own account; null if nowhere
 */
public record Mapping(
        String object,
        int size,
        String parentAddress,
        @Nullable String childAddress,
        List<Page> pages) {
    /**
     * One page of the object. It is right when the child's page leads to the parent's frame, and the user may write it.
     *
     * @param childFrame null if the child's page is not mapped
     * @param childWritable whether user code may write the child's page
     */
    public record Page(
            String parentPage,
            String parentFrame,
            String childPage,
            @Nullable String childFrame,
            boolean childWritable) {}
}
