package grade.build;

import grade.intake.Submission;
import grade.rubric.Limits;
import grade.support.Digest;
import java.nio.file.Path;
import java.util.List;

/** Builds submissions from source, each with its own Makefile in a sandbox of its own. Safe to share between threads. */
public final class Builder {
    /** A job is a shell, the compiler's driver, the compiler and the assembler, with room to spare. */
    private static final int PROCESSES_PER_JOB = 8;

    private static final int MEGABYTES_PER_JOB = 96;

    private final Sandbox sandbox;
    private final Limits limits;
    private final HeadStart headStart;
    private final Toolchain toolchain;

    public Builder(Sandbox sandbox, Limits limits) {
        this(sandbox, limits, HeadStart.NONE);
    }

    Builder(Sandbox sandbox, Limits limits, HeadStart headStart) {
        this.sandbox = sandbox;
        this.limits = limits;
        this.headStart = headStart;
        toolchain = new Toolchain(sandbox);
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
        toolchain.requireInstalled();
        Sources sources = new Sources(submission.tree());
        Repairs repairs = new Repairs(sources);
        repairs.findMakefile();
        if (sources.makefile().isEmpty()) {
            return Verdicts.noMakefile();
        }
        int room = Math.min(
                limits.buildProcesses() / PROCESSES_PER_JOB, limits.buildMemoryMegabytes() / MEGABYTES_PER_JOB);
        MakeRun run = new MakeRun(sandbox, limits, sources, repairs);
        Attempt last = run.untilSettled(new MakeRun.Manner(true, Math.max(1, Math.min(jobs, room)), headStart));
        boolean endless = last.exceeded() == Limit.TIME && repairs.notes(last).isEmpty();
        if (last.outputs().system() == null && !endless) {
            // Only a sound toolchain and a plain make may fail a student. That also gives the same error every time.
            toolchain.check();
            last = run.untilSettled(MakeRun.Manner.PLAIN);
        }
        return Verdicts.of(last, repairs.notes(last), sandbox, limits);
    }

    /**
     * As {@link #build}, for a tree of our own: a build that succeeds is kept in the folder, by the submission's digest and the
     * toolchain, and found again without starting a process. Several processes may share the folder.
     */
    public Build buildCached(Submission submission, int jobs, Path cache) {
        Cache builds = new Cache(cache.resolve("builds"));
        String key = new Digest()
                .add(StoredBuild.FORMAT)
                .add(toolchain.fingerprint())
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
