package grade.build;

import grade.build.make.BuildSources;
import grade.build.make.MakeOutputs;
import grade.build.sandbox.BuildLimit;
import grade.build.sandbox.Workspace;
import grade.rubric.Limits;
import grade.support.InputException;
import java.nio.file.Path;
import java.util.List;

/** The baseline of every figure on speed: {@code make} as a student types it, with one job and no shortcut or repair. */
public final class PlainMake {
    private PlainMake() {}

    /** Only make is timed, not starting the sandbox or copying the tree into it. */
    public static double seconds(Path tree, Sandbox sandbox, Limits limits) {
        try {
            // MIT's default goal leaves out a disk, its -Werror stops a newer gcc, and a Mac's tools have a prefix.
            return seconds(
                    tree,
                    sandbox,
                    limits,
                    List.of(
                            "make",
                            "--silent",
                            "TOOLPREFIX=",
                            "CC=gcc -w",
                            MakeOutputs.BOOT_DISK,
                            MakeOutputs.DATA_DISK));
        } catch (InputException e) {
            return seconds(tree, sandbox, limits, List.of("make", "--silent"));
        }
    }

    private static double seconds(Path tree, Sandbox sandbox, Limits limits, List<String> make) {
        try (Workspace workspace = sandbox.toolchain().open(limits)) {
            new BuildSources(tree).copyTo(workspace);
            // Returns once the copy is complete. Zips lose the scripts' right to run, and students rename README.
            workspace.run(List.of("sh", "-c", "chmod -R u+x . && touch README"));
            long start = System.nanoTime();
            Workspace.CommandResult ending = workspace.run(make);
            if (!ending.succeeded()) {
                throw new InputException("a plain make fails, so there is nothing to compare with\n" + ending.log());
            }
            return (System.nanoTime() - start) / 1e9;
        } catch (BuildLimit.Exceeded e) {
            throw new InputException("a plain make " + e.limit.describe(limits), e);
        }
    }
}
