package grade.build;

import grade.rubric.Limits;
import grade.support.GraderException;
import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** This machine's compiler and the tools round it. */
final class Toolchain {
    private record Tool(String name, String debianPackage) {}

    private static final List<Tool> TOOLS = List.of(
            new Tool("make", "make"),
            new Tool("gcc", "gcc"),
            new Tool("as", "binutils"),
            new Tool("ld", "binutils"),
            new Tool("objcopy", "binutils"),
            new Tool("objdump", "binutils"),
            new Tool("addr2line", "binutils"),
            new Tool("perl", "perl"));

    private static final Limits ENOUGH = new Limits(1, 1, 1, 1, 60, 1024, 64, 64, 64, 1, 1, 1, 1);
    private static final Pattern VERSION = Pattern.compile("\\d+(\\.\\d+)+");

    private final Sandbox sandbox;
    private volatile @Nullable List<String> checked;

    Toolchain(Sandbox sandbox) {
        this.sandbox = sandbox;
    }

    /** Changes when a tool is replaced. Starts no process; throws if a tool is missing. */
    String fingerprint() {
        requireInstalled();
        StringBuilder text = new StringBuilder(sandbox.isolated() ? "isolated" : "open");
        for (Tool tool : TOOLS) {
            File file = Host.realPath(path(tool.name())).toFile();
            text.append('\n')
                    .append(file)
                    .append(' ')
                    .append(file.length())
                    .append(' ')
                    .append(file.lastModified());
        }
        return text.toString();
    }

    Path path(String tool) {
        return sandbox.find(tool).orElseThrow(() -> new GraderException(tool + " is not installed"));
    }

    void requireInstalled() {
        List<Tool> missing = TOOLS.stream()
                .filter(tool -> sandbox.find(tool.name()).isEmpty())
                .toList();
        if (!missing.isEmpty()) {
            throw new GraderException("building needs "
                    + missing.stream().map(Tool::name).collect(Collectors.joining(", "))
                    + " in " + sandbox.searchPath() + ". On Debian: apt install "
                    + missing.stream().map(Tool::debianPackage).distinct().collect(Collectors.joining(" ")));
        }
    }

    /** Tries the tools as a build would use them, once, and gives a line for each. */
    List<String> check() {
        List<String> lines = checked;
        if (lines == null) {
            requireInstalled();
            try (Workspace workspace = Workspace.open(sandbox, ENOUGH)) {
                lines = TOOLS.stream().map(tool -> version(workspace, tool)).toList();
                tryOut(workspace);
            } catch (Limit.Exceeded e) {
                throw new GraderException("the test of the toolchain " + e.limit.describe(ENOUGH), e);
            }
            checked = lines;
        }
        return lines;
    }

    private static String version(Workspace workspace, Tool tool) {
        String advice = tool.name() + " does not run. On Debian: apt install " + tool.debianPackage();
        String line = run(workspace, tool.name() + " --version", advice)
                .lines()
                .findFirst()
                .orElse("");
        return tool.name() + " "
                + VERSION.matcher(line).results().map(MatchResult::group).reduce(line, (earlier, later) -> later);
    }

    private static void tryOut(Workspace workspace) {
        workspace.put("guest.c", "int main(void) { return 0; }\n".getBytes(StandardCharsets.UTF_8));
        workspace.put(
                "host.c", "#include <stdio.h>\nint main(void) { puts(\"\"); }\n".getBytes(StandardCharsets.UTF_8));
        run(
                workspace,
                "gcc -m32 -fno-pic -c guest.c && ld -m elf_i386 -e main -o guest guest.o",
                "gcc and ld cannot make 32-bit x86 programs. Grade on an x86-64 machine with the packages gcc and binutils");
        run(
                workspace,
                "gcc -o host host.c && ./host",
                "gcc cannot make a program for this machine, as mkfs is. On Debian: apt install libc6-dev");
    }

    private static String run(Workspace workspace, String script, String advice) {
        Workspace.Ending ending = workspace.run(List.of("sh", "-c", script));
        if (!ending.succeeded()) {
            throw new GraderException(advice + "\n" + ending.log().strip());
        }
        return ending.log().strip();
    }
}
