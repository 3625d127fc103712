package grade.build;

import grade.rubric.Limits;
import grade.support.TerminalText;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Runs make on one submission, again after each repair, until it has built or no repair is left. For one thread. */
final class MakeRun {
    private static final int MOST_ATTEMPTS = 12;

    /** The compiler spends much of its short life on page faults; a heap in large pages has fewer. */
    private static final String LARGE_PAGES =
            "GLIBC_TUNABLES=glibc.malloc.hugetlb=1:glibc.malloc.top_pad=4194304:glibc.malloc.mmap_threshold=33554432";

    private final Sandbox sandbox;
    private final Limits limits;
    private final Sources sources;
    private final Repairs repairs;

    /**
     * How to run make.
     *
     * @param quick with shortcuts, and past errors so that one run shows all that needs repair
     */
    record Manner(boolean quick, int jobs, HeadStart headStart) {
        /** As a student would run it. */
        static final Manner PLAIN = new Manner(false, 1, HeadStart.NONE);
    }

    MakeRun(Sandbox sandbox, Limits limits, Sources sources, Repairs repairs) {
        this.sandbox = sandbox;
        this.limits = limits;
        this.sources = sources;
        this.repairs = repairs;
    }

    /** The last attempt. All of them share one limit on time. */
    Attempt untilSettled(Manner manner) {
        BuildClock clock = new BuildClock(limits);
        int attempts = 0;
        while (true) {
            try (Workspace workspace = Workspace.open(sandbox, limits, clock)) {
                fill(workspace, manner);
                if (attempts == 0) {
                    manner.headStart().give(workspace, sources);
                }
                while (true) {
                    Attempt attempt = make(workspace, manner);
                    List<Repair> made = ++attempts < MOST_ATTEMPTS ? repairs.after(attempt) : List.of();
                    if (made.isEmpty()) {
                        return attempt;
                    }
                    // Make keeps a half-made target if its recipe failed for want of a program.
                    if (!made.stream().allMatch(Repair::keepsProducts)
                            || !attempt.log().missingPrograms().isEmpty()) {
                        break;
                    }
                    fill(workspace, manner);
                    workspace.run(List.of("rm", "-f", Outputs.KERNEL, Outputs.BOOT_DISK, Outputs.DATA_DISK));
                }
            } catch (Limit.Exceeded e) {
                return Attempt.stoppedBy(e.limit);
            }
        }
    }

    private void fill(Workspace workspace, Manner manner) {
        sources.copyTo(workspace);
        String makefile = sources.makefile().orElseThrow();
        String text = sources.text(makefile);
        if (manner.quick() && !text.isEmpty()) {
            workspace.put(makefile, Shortcuts.apply(text).getBytes(StandardCharsets.ISO_8859_1));
        }
        if (!sources.compilerFlags().isEmpty()) {
            // A script in the compiler's place reaches every call, however the Makefile spells its flags.
            String gcc = TerminalText.shellWord(sandbox.require("gcc", "gcc"));
            byte[] script = ("#!/bin/sh\nexec " + gcc + " \"$@\" " + sources.compilerFlags() + "\n")
                    .getBytes(StandardCharsets.UTF_8);
            for (String name : List.of("gcc", "cc")) {
                workspace.put("../bin/" + name, true, Workspace.EPOCH, script.length, new ByteArrayInputStream(script));
            }
        }
    }

    private Attempt make(Workspace workspace, Manner manner) {
        // A recipe that failed must leave no half-made target for the attempt after a repair.
        List<String> make =
                new ArrayList<>(List.of("make", "--silent", "--eval=.DELETE_ON_ERROR:", "--jobs=" + manner.jobs()));
        if (manner.quick()) {
            make.addAll(0, List.of("env", LARGE_PAGES));
            make.addAll(List.of("--keep-going", "--output-sync"));
        }
        // The images by name: the default goal may leave one out, or go on to start QEMU.
        List<String> images = new ArrayList<>(make);
        images.addAll(List.of("--eval=" + Outputs.CPUS_RULE, Outputs.CPUS_GOAL, Outputs.BOOT_DISK, Outputs.DATA_DISK));
        Workspace.Ending ending = workspace.run(images);
        MakeLog log = new MakeLog(ending.succeeded() ? "" : ending.log());
        Set<String> unknown = log.targetsWithoutRule();
        if (unknown.contains(Outputs.BOOT_DISK) || unknown.contains(Outputs.DATA_DISK)) {
            ending = workspace.run(make);
            log = new MakeLog(ending.log());
        }
        if (ending.succeeded()) {
            return new Attempt(true, log, Outputs.takeFrom(workspace, limits), null);
        }
        int signal = ending.signal();
        return new Attempt(
                false, signal == 0 ? log : new MakeLog("make: *** Killed by signal " + signal), Outputs.NONE, null);
    }
}
