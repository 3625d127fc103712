package grade.build;

import grade.build.make.BuildSources;
import grade.build.make.MakeSession;
import grade.build.make.ObjectCache;
import grade.build.make.PrebuiltProducts;
import grade.build.toolchain.Toolchain;
import grade.intake.Submission;
import grade.rubric.Limits;
import grade.support.Digest;
import grade.support.GraderException;
import grade.support.Internal;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Builds submissions from source, each with its own Makefile in a sandbox of its own. Safe to share between threads. */
public final class Builder {
    /** A job is a shell, the compiler's driver, the compiler and the assembler, with room to spare. */
    private static final int PROCESSES_PER_JOB = 8;

    private static final int MEGABYTES_PER_JOB = 96;

    private final Limits limits;
    private final PrebuiltProducts prebuilt;
    private final @Nullable ObjectCache objects;
    private final Toolchain toolchain;

    public Builder(Sandbox sandbox, Limits limits) {
        this(sandbox, limits, PrebuiltProducts.NONE);
    }

    Builder(Sandbox sandbox, Limits limits, PrebuiltProducts prebuilt) {
        this(sandbox, limits, prebuilt, null);
    }

    private Builder(Sandbox sandbox, Limits limits, PrebuiltProducts prebuilt, @Nullable ObjectCache objects) {
        this.objects = objects;
        this.limits = limits;
        this.prebuilt = prebuilt;
        toolchain = sandbox.toolchain();
    }

    /** For the versions of one student's tree, one at a time: {@link #buildForGrading} compiles only what has changed. */
    @Internal
    public static Builder cachingObjects(Sandbox sandbox, Limits limits) {
        return new Builder(sandbox, limits, PrebuiltProducts.NONE, new ObjectCache(sandbox.toolchain()::fileStamps));
    }

    /** A line for each tool, with its version. Throws {@link GraderException} naming what to install. */
    public List<String> checkToolchain() {
        return toolchain.check();
    }

    /**
     * Builds a copy of the tree, which stays as it is. The outcome does not depend on {@code jobs}, the most compilers to run at
     * once. Throws {@link GraderException} if the fault is this machine's.
     */
    public Build build(Submission submission, int jobs) {
        return run(submission, null, jobs, null).build();
    }

    /**
     * As {@link #build}, with what can be built of a tree that fails.
     *
     * @param starter the tree whose Makefile stands in for a missing one
     */
    @Internal
    public SubmissionBuild buildForGrading(Submission submission, @Nullable Path starter, int jobs) {
        return run(submission, starter, jobs, objects);
    }

    private SubmissionBuild run(Submission submission, @Nullable Path starter, int jobs, @Nullable ObjectCache cache) {
        toolchain.requireInstalled();
        int room = Math.min(
                limits.buildProcesses() / PROCESSES_PER_JOB, limits.buildMemoryMegabytes() / MEGABYTES_PER_JOB);
        MakeSession.Mode quick = new MakeSession.Mode(true, Math.max(1, Math.min(jobs, room)));
        BuildSources sources = new BuildSources(submission.tree());
        try (MakeSession session = new MakeSession(toolchain, limits, sources, prebuilt, cache)) {
            return new BuildProcedure(toolchain, limits, sources, session, quick).run(starter);
        }
    }

    /**
     * As {@link #build}, for a tree of our own: a build that succeeds is kept in the folder, by the submission's digest and the
     * toolchain, and found again without starting a process. Several processes may share the folder.
     */
    public Build buildCached(Submission submission, int jobs, Path cache) {
        BuildCache builds = new BuildCache(cache.resolve("builds"));
        String key = new Digest()
                .add(StoredBuild.FORMAT)
                .add(toolchain.fileStamps())
                .add(submission.digest())
                .hex();
        return builds.get(key).map(StoredBuild::read).orElseGet(() -> {
            Build build = build(submission, jobs);
            if (build.system() != null) {
                builds.put(key, StoredBuild.write(build.system(), build.repairs()));
            }
            return build;
        });
    }
}
