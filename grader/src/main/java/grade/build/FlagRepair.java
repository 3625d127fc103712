package grade.build;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * A difference between compilers that a flag undoes.
 *
 * @param sameObjects whether the flags leave the object files that were already made as they are
 */
record FlagRepair(String id, String text, Predicate<Attempt> symptom, String flags, boolean sameObjects)
        implements Repair {
    private static final String STRICTER =
            "This compiler refuses code that older ones accept. It was told to accept it.";

    /** Where Debian keeps the C library's headers for x86, which serve both widths but for one empty list. */
    private static final String LIBC_HEADERS =
            "-idirafter /usr/include/x86_64-linux-gnu -idirafter \"${0%/*}/../include\"";

    static final List<Repair> KINDS = List.of(
            new FlagRepair("warnings", STRICTER, says("warnings being treated as errors"), "-w", true),
            new FlagRepair(
                    "warnings",
                    STRICTER,
                    says("error: .*\\[-W(implicit-|int-conversion|incompatible-pointer|return-mismatch|declaration-m)"),
                    "-fpermissive",
                    true),
            new FlagRepair(
                    "warnings",
                    STRICTER,
                    says("is a keyword with '-std=c23'|error: too many arguments to function .*; expected 0,"),
                    "-std=gnu17",
                    false),
            new FlagRepair("warnings", STRICTER, says("multiple definition of"), "-fcommon", false),
            new FlagRepair(
                    "libc_headers",
                    "The code includes a header of the C library, whose 32-bit edition this machine lacks. "
                            + "The machine's own was used.",
                    says("fatal error: (bits/|sys/cdefs|gnu/stubs-32)\\S*: No such file"),
                    LIBC_HEADERS,
                    true),
            new FlagRepair(
                    "boot_block",
                    "This toolchain adds notes and checks that leave no room for the code that starts the system. "
                            + "They were left out.",
                    says("boot ?block too large")
                            .or(attempt ->
                                    attempt.outputs().refused().get(Outputs.KERNEL) == Workspace.Refusal.TOO_LARGE),
                    "-fcf-protection=none -fno-asynchronous-unwind-tables -Wa,-mx86-used-note=no",
                    false),
            new FlagRepair(
                    "debug_info",
                    "With this compiler's debugging information the programs do not fit into fs.img. "
                            + "Only names and line numbers were kept; the code is the same.",
                    says("\\*\\*\\* \\[.*\\bfs\\.img] (Error 1$|Error 134|Aborted)"),
                    "-g1",
                    false));

    private static Predicate<Attempt> says(String regex) {
        return attempt -> !attempt.succeeded() && attempt.log().has(Pattern.compile(regex));
    }

    @Override
    public List<String> apply(Attempt attempt, Sources sources) {
        if (!symptom.test(attempt) || !sources.addCompilerFlags(flags)) {
            return List.of();
        }
        if (flags.equals(LIBC_HEADERS)) {
            sources.write("../include/gnu/stubs-32.h", "");
            return List.of("gcc -idirafter /usr/include/x86_64-linux-gnu");
        }
        return List.of("gcc " + flags);
    }

    @Override
    public boolean keepsProducts() {
        return sameObjects;
    }

    @Override
    public boolean wasInVain(Attempt last) {
        return symptom.test(last);
    }
}
