package grade.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import grade.benchmark.Copies;
import grade.support.Installation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.stream.Stream;

/** Submissions for the tests of the pipeline and the command line. */
public final class Trees {
    public static final Path REFERENCE = Installation.current().reference();
    public static final String GOOD_NAME = "os_2022_d3_test_testic_rn0101.zip";

    /** The probe that {@link #withWrongAddress} fails first. */
    public static final String LOOKUP = "get_data.finds";

    private Trees() {}

    static Path copyOfReference(Path tree) throws IOException {
        try (Stream<Path> files = Files.walk(REFERENCE)) {
            for (Path file : files.toList()) {
                Files.copy(file, tree.resolve(REFERENCE.relativize(file)), StandardCopyOption.COPY_ATTRIBUTES);
            }
        }
        return tree;
    }

    /** The reference, but for a {@code get_data} that stores an address four bytes too far. */
    public static Path withWrongAddress(Path parent) throws IOException {
        Path tree = copyOfReference(parent.resolve("wrong-address"));
        Path calls = tree.resolve("kernel/shared_calls.c");
        String right = "result = object->address;";
        assertThat(calls).content().contains(right);
        Files.writeString(calls, Files.readString(calls).replace(right, "result = object->address + 4;"));
        return tree;
    }

    /** A tree that is graded in a moment, because its build fails. */
    public static Path unbuildable(Path parent) throws IOException {
        return tiny(parent.resolve("unbuildable"), "int main(void) { return undeclared; }\n");
    }

    /** A tree whose make succeeds in a moment, and leaves no system. */
    public static Path imageless(Path parent) throws IOException {
        return tiny(parent.resolve("imageless"), "int main(void) { return 0; }\n");
    }

    private static Path tiny(Path tree, String code) throws IOException {
        Files.createDirectories(tree.resolve("kernel"));
        Files.createDirectories(tree.resolve("user"));
        Files.writeString(tree.resolve("Makefile"), "all:\n\tgcc -c kernel/main.c\n");
        Files.writeString(tree.resolve("kernel/main.c"), code);
        Files.writeString(tree.resolve("user/usys.S"), "");
        return tree;
    }

    public static Path zip(Path tree, Path zip) throws IOException {
        Files.createDirectories(zip.getParent());
        Copies.zip(tree, "a test", zip);
        return zip;
    }
}
