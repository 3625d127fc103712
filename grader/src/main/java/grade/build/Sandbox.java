package grade.build;

import grade.build.sandbox.Confinement;
import grade.build.sandbox.Workspace;
import grade.build.toolchain.Toolchain;
import grade.rubric.Limits;
import grade.support.GraderException;
import grade.support.Internal;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Where a stranger's Makefile runs, and with which compiler. Safe to share between threads. */
public final class Sandbox {
    private static final Limits ENOUGH_TO_START = new Limits(1, 1, 1, 1, 30, 256, 16, 1, 64, 1, 1, 1, 1);

    private final Toolchain toolchain;

    Sandbox(Confinement confinement, @Nullable Path toolchainFolder) {
        toolchain = new Toolchain(confinement, toolchainFolder);
    }

    /** No network, none of the user's files, and no process that outlives the build. */
    public static Sandbox bubblewrap() {
        return new Sandbox(Confinement.bubblewrap(), null);
    }

    /** For {@code --no-sandbox}: most limits still hold, but a Makefile can reach whatever its user can. */
    public static Sandbox none() {
        return new Sandbox(Confinement.none(), null);
    }

    /**
     * Builds with the gcc and binutils in the folder's {@code bin}, in place of the system's. Throws
     * {@link grade.support.InputException} if there is no compiler.
     */
    public Sandbox withToolchain(Path folder) {
        return new Sandbox(toolchain.confinement(), folder);
    }

    /** Throws {@link GraderException} with why it cannot start and what to do. */
    public void check() {
        Workspace.open(toolchain.confinement(), ENOUGH_TO_START).close();
    }

    @Internal
    public Toolchain toolchain() {
        return toolchain;
    }
}
