package grade.cli;

import static org.assertj.core.api.Assertions.assertThat;

import grade.support.Installation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The scripts' set-up, with a PATH that holds only stand-ins for apt-get and sudo. */
class SetupTest {
    private static final String REQUIRE = """
            home=$1; source "$home/packaging/setup.sh"
            ln -s "$(command -v env)" "$(command -v ln)" bin
            PATH=$PWD/bin
            require coreutils:ln gadgets:gadget
            """;

    @TempDir
    Path folder;

    @BeforeEach
    void makePath() throws IOException {
        Files.createDirectory(folder.resolve("bin"));
        program("sudo", "exec \"$@\"");
    }

    @Test
    void installsJustWhatIsMissingAndSaysSo() throws IOException {
        program("apt-get", "echo \"$*\" >>asked; ln -sf env bin/gadget");

        assertThat(run(REQUIRE).expect(0).err()).isEqualTo("grade: installing with apt: gadgets\n");
        assertThat(folder.resolve("asked")).content().contains("update\n").endsWith("-recommends gadgets\n");
    }

    @Test
    void aFailedInstallationGivesTheCommandToRun() throws IOException {
        program("apt-get", "exit 100");

        assertThat(run(REQUIRE).expect(3).err()).contains("apt-get install gadgets");
    }

    @Test
    void withoutAptItNamesWhatToInstall() throws IOException {
        assertThat(run(REQUIRE).expect(3).err()).contains("install these").endsWith(": gadgets\n");
    }

    @Test
    void aCacheThatCannotBeMadeMovesToTheTemporaryFolder() throws IOException {
        String script = """
                home=$1; source "$home/packaging/setup.sh"
                XDG_CACHE_HOME=$PWD/bin/sudo TMPDIR=$PWD find_cache
                stat -c '%a %n' "$cache"
                """;

        assertThat(run(script).expect(0).out()).startsWith("700 " + folder.toRealPath() + "/grade-cache-");
    }

    @Test
    void theJarsNameFollowsItsSourcesAndNothingElse() throws IOException {
        String script = """
                home=$1; source "$home/packaging/setup.sh"; cache=cache
                mkdir -p .mvn module/src/main; touch pom.xml module/pom.xml
                for file in module/src/main/A.java README.md module/src/main/A.java; do
                  echo line >>"$file"; name_jar .; echo "$jar"
                done | uniq -c
                """;

        assertThat(run(script).expect(0).out().lines().map(line -> line.strip().charAt(0)))
                .containsExactly('2', '1');
    }

    private Call run(String script) throws IOException {
        return Call.bash(folder, Map.of(), script, Installation.current().home());
    }

    private void program(String name, String body) throws IOException {
        Path file = Files.writeString(folder.resolve("bin").resolve(name), "#!/bin/sh\n" + body + "\n");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwxr-xr-x"));
    }
}
