package grade.report;

import grade.result.Backtrace;
import grade.result.CodePlace;
import grade.result.Evidence;
import grade.result.Mapping;
import grade.result.ProbeResult;
import grade.result.ProbeResult.Status;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The probes of a made-up rubric, with made-up evidence. */
final class SampleProbes {
    /** The id, the points, the prerequisite and what it asks. */
    private static final List<String[]> TABLE =
            """
            share_data.index|1|-|`share_data` returns the index of the slot, 0 to 9.
            share_data.duplicate|0.5|share_data.index|A name in use gives -2.
            share_data.full|0.5|share_data.index|The eleventh object gives -3.
            share_data.range|0.5|share_data.index|A range that runs past the process's memory gives -1.
            share_data.long_name|0.5|share_data.index|A longer name is cut to its first 10 characters.
            get_data.address|1.5|share_data.index|`get_data` returns 0 and stores the object's address.
            get_data.unknown|0.75|get_data.address|An unknown name gives -2.
            get_data.bad_pointer|0.75|get_data.address|A bad pointer gives -1, and no panic.
            fork.inherits|1|get_data.address|The child inherits all ten objects.
            fork.private|1|fork.inherits|Until `exec`, the child has only its own copy.
            exec.mapped|2|fork.inherits|After `exec`, objects are mapped from 1 GB up.
            exec.frames|2|exec.mapped|The child's pages are the parent's frames.
            exec.offset|1.5|exec.frames|The offset within the page is kept.
            exec.straddle|0.75|exec.frames|A small object that straddles a page boundary is shared whole.
            exec.pages|1|exec.straddle|An object of several pages is shared, though its frames are not adjacent.
            exec.limit|0.75|-|Ordinary memory is limited to 1 GB.
            exit.intact|1|exec.frames|A child's exit leaves the parent's frames allocated and intact.
            exit.no_leak|1|exit.intact|After parent and children end, every frame is free again.
            programs.work|3|exec.frames|`dalle` starts both children, and data passes between them.
            programs.latest|1.5|programs.work|`latest` shows the sentence's number and its longest and shortest word.
            programs.pause|1.5|programs.work|`pause` stops `liSa` until `resume`.
            programs.sleep|1|programs.work|`liSa` calls `sleep(150)` after each sentence.
            """.lines().map(line -> line.split("\\|", -1)).toList();

    private static final List<String> CALLS = List.of(
            "pid 3  share_data(\"vokarim\", 0x2ff8, 24) = 0",
            "pid 3  fork() = 4",
            "pid 4  exec(\"/bin/child\", 0x1f40) = 0",
            "pid 4  get_data(\"vokarim\", 0x2fcc) = 0");
    private static final Mapping MAPPING = new Mapping(
            "vokarim",
            12_312,
            "0x2ff8",
            "0x40000ff8",
            List.of(
                    new Mapping.Page("0x2000", "0xdf2a000", "0x40000000", "0xdf2a000", true),
                    new Mapping.Page("0x3000", "0xdee1000", "0x40001000", "0xdf2b000", true),
                    new Mapping.Page("0x4000", "0xdedf000", "0x40002000", "0xdedf000", false),
                    new Mapping.Page("0x5000", "0xde90000", "0x40003000", null, false)));
    private static final Backtrace PANIC = new Backtrace(
            "Kernel panic",
            List.of(
                    new Backtrace.Frame("kfree", "0x801024d1", "kernel/kalloc.c:65"),
                    new Backtrace.Frame("deallocuvm", "0x80106c3e", "kernel/vm.c:271"),
                    new Backtrace.Frame("freevm", "0x80106f02", "kernel/vm.c:290"),
                    new Backtrace.Frame("alltraps", "0x80105861", null)));

    private SampleProbes() {}

    static List<String> ids() {
        return TABLE.stream().map(row -> row[0]).toList();
    }

    static List<ProbeResult> run(Set<String> failing, boolean built, String zip) {
        Set<String> unpassed = new HashSet<>();
        List<ProbeResult> probes = new ArrayList<>();
        for (String[] row : TABLE) {
            String id = row[0];
            double max = Double.parseDouble(row[1]);
            if (!built || unpassed.contains(row[2])) {
                String blocker = built ? row[2] : "compiles";
                String observed = "Not run: " + blocker + " has to pass first.";
                probes.add(
                        new ProbeResult(id, Status.BLOCKED, 0, max, row[3], observed, null, null, blocker, null, null));
                unpassed.add(id);
            } else if (failing.contains(id)) {
                probes.add(failed(id, max, row[3], "grade " + zip + " --only " + id));
                unpassed.add(id);
            } else {
                String observed = "Every call returned what it should.";
                probes.add(
                        new ProbeResult(id, Status.PASSED, max, max, row[3], observed, null, null, null, null, null));
            }
        }
        return probes;
    }

    private static ProbeResult failed(String id, double max, String asks, String replay) {
        boolean panic = id.startsWith("exit.");
        return new ProbeResult(
                id,
                Status.FAILED,
                0,
                max,
                asks,
                panic
                        ? "The kernel panicked in kfree while the parent waited for its child."
                        : "The child read 0x00 at byte 8 of the object, where the parent had written 0x5a.\n"
                                + "Only the first of its pages leads to the parent's frame.",
                panic ? "The child ended, and the parent read its object back." : "The child read every byte back.",
                panic
                        ? "`freevm` frees every frame that the page table leads to. Whose are those from 1 GB up?"
                        : "Look each page up with `walkpgdir`: neighbouring pages need not be in neighbouring frames.",
                null,
                replay,
                new Evidence(
                        "init: starting sh\n$ probe\n" + (panic ? "lapicid 1: panic: kfree\n" : ""),
                        CALLS,
                        panic ? List.of(PANIC) : List.of(),
                        id.startsWith("exec.") ? MAPPING : null,
                        List.of(),
                        List.of(new CodePlace(
                                "kernel/made_up.c",
                                41,
                                "map_all",
                                "returned -3 here",
                                40,
                                List.of("\tif (i < 2)", "\t\treturn -3;")))));
    }
}
