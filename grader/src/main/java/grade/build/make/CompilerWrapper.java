package grade.build.make;

import grade.build.sandbox.Workspace;
import grade.support.Internal;
import grade.support.TerminalText;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The script compiler.sh, which takes gcc's place in a build and tries other dialects of C on a file that does not compile. */
@Internal
public final class CompilerWrapper {
    private static final String SCRIPT = resource("compiler.sh");
    private static final String CURES = "../cures";

    /** Upstream binutils adds this note, which xv6's linker commands would put 128 MB away from the code, and then load. */
    private static final String WITHOUT_NOTE = "-Wa,-mx86-used-note=no";

    /** Where Debian keeps the C library's headers for x86, which serve both widths but for one empty list. */
    public static final String LIBC_HEADERS = "/usr/include/x86_64-linux-gnu";

    /** This flag brings with it what an older gcc lacks of C23. */
    public static final String C23 = "-std=gnu2x";

    private static final Map<String, String> HEADERS = Map.of(
            "libc/gnu/stubs-32.h", "",
            "c23/keywords.h", resource("c23.h"),
            "c23/stdckdint.h", """
                    #define ckd_add(result, a, b) __builtin_add_overflow(a, b, result)
                    #define ckd_sub(result, a, b) __builtin_sub_overflow(a, b, result)
                    #define ckd_mul(result, a, b) __builtin_mul_overflow(a, b, result)
                    """);

    /** The flags that a file needed besides the Makefile's. */
    public record Cure(String file, List<String> flags) {}

    private CompilerWrapper() {}

    /** Every call of gcc in the workspace will end with the flags. */
    public static void install(Workspace workspace, String gcc, String flags) {
        // A list of flags splits at spaces, which the workspace's own path may have.
        String include = workspace.root().contains(" ") ? "../include" : workspace.root() + "/include";
        String c23 = C23 + " -include " + include + "/c23/keywords.h -idirafter " + include + "/c23";
        String script = "#!/bin/sh\n"
                + variable("gcc", gcc)
                + variable("flags", WITHOUT_NOTE + " " + flags.replace(C23, c23))
                + variable("cures", workspace.root() + "/sources/" + CURES)
                + variable("older_c", "-std=gnu17")
                + variable("c23", c23)
                + variable("libc", "-idirafter " + LIBC_HEADERS + " -idirafter " + include + "/libc")
                + SCRIPT;
        workspace.putProgram("../bin/gcc", script);
        workspace.putProgram("../bin/cc", script);
        HEADERS.forEach((name, text) -> workspace.put("../include/" + name, text.getBytes(StandardCharsets.UTF_8)));
    }

    /** All since the workspace was opened. */
    static List<Cure> cures(Workspace workspace) {
        return new String(workspace.take(CURES, 1 << 20).content(), StandardCharsets.UTF_8)
                .lines()
                .map(line -> line.split("\t", 2))
                .filter(fields -> fields.length == 2)
                .map(fields -> new Cure(fields[0], List.of(fields[1].strip().split(" +"))))
                .toList();
    }

    private static String variable(String name, String value) {
        return name + "=" + TerminalText.shellWord(value) + "\n";
    }

    static String resource(String name) {
        try (InputStream source = Objects.requireNonNull(CompilerWrapper.class.getResourceAsStream(name))) {
            return new String(source.readAllBytes(), StandardCharsets.US_ASCII);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
