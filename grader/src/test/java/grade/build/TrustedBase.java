package grade.build;

import grade.build.make.BuildSources;
import grade.build.make.CompilerWrapper;
import grade.build.make.MakeOutputs;
import grade.build.make.PrebuiltProducts;
import grade.build.sandbox.Workspace;
import grade.fixtures.Fixture;
import grade.intake.Intake;
import grade.rubric.HomeworkFolder;
import grade.rubric.Limits;
import grade.support.Installation;
import grade.support.Scratch;
import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Builds small variations of one of our own trees by recompiling only what differs. It lives among the tests, so no
 * submission can be built this way.
 */
public final class TrustedBase implements PrebuiltProducts {
    private static final Map<Path, Builder> OF_REFERENCE = new ConcurrentHashMap<>();

    private static final long PRODUCT_TIME = Workspace.EPOCH + 1;
    private static final long CHANGE_TIME = Workspace.EPOCH + 2;

    /** Files that shape every product, or that a Makefile may use without naming as a prerequisite. */
    private static final Pattern RULES = Pattern.compile("(?i)(.*/)?(GNU)?makefile|.*\\.(mk|ld)|tools/.*");

    private final BuildSources base;
    private final Map<String, byte[]> products = new TreeMap<>();

    private TrustedBase(Sandbox sandbox, Limits limits, Path tree) {
        base = new BuildSources(tree);
        try (Workspace workspace = sandbox.toolchain().open(limits)) {
            base.copyTo(workspace);
            CompilerWrapper.install(workspace, sandbox.toolchain().compilerIn(workspace), "");
            Workspace.CommandResult make =
                    workspace.run(List.of("make", "-j2", MakeOutputs.BOOT_DISK, MakeOutputs.DATA_DISK));
            if (!make.succeeded()) {
                throw new IllegalStateException(tree + " does not build:\n" + make.log());
            }
            for (String found : workspace.find(".")) {
                String path = found.substring("./".length());
                // The images are always made anew: nothing tells make when a wildcard's list has changed.
                if (!base.has(path) && !path.endsWith(".img")) {
                    products.put(
                            path,
                            workspace.take(path, MakeOutputs.mostBytes(limits)).content());
                }
            }
        }
    }

    /**
     * Builds the tree now, and gives a builder that starts each build from its products. A submission that lacks one of the
     * tree's files, or has another Makefile, linker script or tool, gets a clean build. Share the builder between tests.
     */
    static Builder builder(Sandbox sandbox, Limits limits, Path tree) {
        return new Builder(sandbox, limits, new TrustedBase(sandbox, limits, tree));
    }

    /** The one builder of this JVM that starts from the reference's products. */
    public static Builder ofReference(Sandbox sandbox, Limits limits) {
        return ofReference(HomeworkFolder.chosen(null, null, Installation.current()), sandbox, limits);
    }

    public static Builder ofReference(HomeworkFolder homework, Sandbox sandbox, Limits limits) {
        return OF_REFERENCE.computeIfAbsent(homework.folder(), folder -> {
            // As intake leaves it, or every submission would seem to lack files. Kept until the JVM ends.
            Path scratch = Scratch.create().path();
            Path model = Fixture.reference(homework, scratch.resolve("model"));
            return builder(
                    sandbox,
                    limits,
                    new Intake(limits).open(model.toString(), scratch).tree());
        });
    }

    @Override
    public void copyTo(Workspace workspace, BuildSources sources) {
        List<String> changed = sources.paths().stream()
                .filter(path -> !base.has(path)
                        || sources.text(path).isEmpty()
                        || !sources.text(path).equals(base.text(path)))
                .toList();
        if (!sources.paths().containsAll(base.paths())
                || changed.stream().anyMatch(path -> RULES.matcher(path).matches() || products.containsKey(path))) {
            return;
        }
        products.forEach((path, content) ->
                workspace.put(path, true, PRODUCT_TIME, content.length, new ByteArrayInputStream(content)));
        changed.forEach(path -> sources.copyTo(workspace, path, CHANGE_TIME));
        // These count as read, since the products were made from them.
        workspace.run(Stream.concat(Stream.of("touch", "-a", "--"), base.paths().stream())
                .toList());
    }
}
