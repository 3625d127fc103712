package grade.build;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;

/** A folder for {@code --toolchain}, of scripts that pass on to this machine's tools. */
public final class MadeUpToolchain {
    private MadeUpToolchain() {}

    /** Gives the folder, whose compiler is the script {@code gcc}. */
    public static Path writeTo(Path parent, String prefix, String gcc) throws IOException {
        Path bin = Files.createDirectories(parent.resolve("made up/bin"));
        for (String tool : List.of("gcc", "as", "ld", "objcopy")) {
            String script = tool.equals("gcc") ? gcc : "exec /usr/bin/" + tool + " \"$@\"";
            open(Files.writeString(bin.resolve(prefix + tool), "#!/bin/sh\n" + script + "\n"));
        }
        open(parent);
        return bin.getParent();
    }

    private static void open(Path path) throws IOException {
        Files.setPosixFilePermissions(path, PosixFilePermissions.fromString("rwxr-xr-x"));
    }
}
