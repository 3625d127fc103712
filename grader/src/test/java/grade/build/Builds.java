package grade.build;

import static org.assertj.core.api.Assertions.assertThat;

import grade.result.GateResult;
import grade.rubric.Limits;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;

/** What the tests of this package share. */
final class Builds {
    static final Limits LIMITS = withSeconds(60);
    static final Builder BUILDER = new Builder(Sandbox.bubblewrap(), LIMITS);
    static final Builder UNSANDBOXED = new Builder(Sandbox.none(), LIMITS);

    private Builds() {}

    static Limits withSeconds(int seconds) {
        return new Limits(10, 10, 1000, 8, seconds, 256, 32, 16, 64, 1, 1, 1, 1);
    }

    static Build build(MadeUpTree tree, Path folder) {
        return BUILDER.build(tree.submit(folder), 2);
    }

    static BuiltSystem system(Build build) {
        assertThat(build.compiles().status()).as(build.compiles().toString()).isEqualTo(GateResult.Status.PASSED);
        return build.system();
    }

    static void assertFails(Build build, String reason) {
        assertThat(build.compiles().status()).isEqualTo(GateResult.Status.FAILED);
        assertThat(build.compiles().reason()).contains(reason);
        assertThat(build.system()).isNull();
    }

    static String text(byte[] bytes) {
        return new String(bytes, StandardCharsets.ISO_8859_1);
    }

    /** Equal if every output is. */
    static byte[] outputs(Build build) {
        return StoredBuild.write(system(build), List.of());
    }
}
