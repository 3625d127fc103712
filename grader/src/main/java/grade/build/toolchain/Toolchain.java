package grade.build.toolchain;

import grade.build.sandbox.BuildClock;
import grade.build.sandbox.BuildLimit;
import grade.build.sandbox.Confinement;
import grade.build.sandbox.HostSystem;
import grade.build.sandbox.Workspace;
import grade.rubric.Limits;
import grade.support.Digest;
import grade.support.GraderException;
import grade.support.Internal;
import grade.support.TerminalText;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The compiler and the tools round it: the system's, or those of a folder that the course chose. Safe to share between threads. */
@Internal
public final class Toolchain {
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

    /** Those that decide what a build makes. */
    private static final List<String> TRANSLATORS = List.of("gcc", "as", "ld");

    private final Confinement confinement;
    private final @Nullable ToolchainFolder chosen;
    private final Map<String, String> banners = new ConcurrentHashMap<>();
    private volatile boolean triedOut;

    /** Throws {@link grade.support.InputException} if the folder holds no compiler that a build could use. */
    public Toolchain(Confinement confinement, @Nullable Path folder) {
        chosen = folder == null ? null : new ToolchainFolder(folder);
        this.confinement = chosen == null ? confinement : confinement.showing(chosen.parts());
    }

    public Confinement confinement() {
        return confinement;
    }

    /** A workspace in which the plain names, such as gcc and ld, run these tools. */
    public Workspace open(Limits limits, BuildClock clock) {
        Workspace workspace = Workspace.open(confinement, limits, clock);
        try {
            if (chosen != null) {
                chosen.scripts(confinement.searchPath())
                        .forEach((name, script) -> workspace.putProgram("../toolchain/" + name, script));
            }
            return workspace;
        } catch (RuntimeException e) {
            workspace.close();
            throw e;
        }
    }

    public Workspace open(Limits limits) {
        return open(limits, new BuildClock(limits));
    }

    /** The compiler's whole path in a workspace, for a script that stands in its place. */
    public String compilerIn(Workspace workspace) {
        return chosen == null ? path("gcc").toString() : workspace.root() + "/toolchain/gcc";
    }

    /** For caches on this machine: changes when a tool is replaced. Starts no process; throws if a tool is missing. */
    public String fileStamps() {
        requireInstalled();
        return confinement.isolated()
                + TOOLS.stream()
                        .map(tool -> HostSystem.realPath(path(tool.name())).toFile())
                        .map(file -> "\n" + file + " " + file.length() + " " + file.lastModified())
                        .collect(Collectors.joining());
    }

    /** For stored results: changes with the compiler, assembler or linker, and is the same wherever they are installed. */
    public String fingerprint() {
        Digest digest = new Digest();
        banners(TRANSLATORS).forEach(digest::add);
        for (String tool : TRANSLATORS) {
            try {
                digest.add(Files.readAllBytes(path(tool)));
            } catch (IOException e) {
                throw new GraderException("cannot read " + tool + ": " + e.getMessage(), e);
            }
        }
        return digest.hex();
    }

    /** Such as "gcc 12.2.0, as 2.40, ld 2.40". */
    public String versions() {
        return String.join(", ", versionsOf(TRANSLATORS));
    }

    /** Says so if the user's own shell would run another gcc than builds do. */
    public Optional<String> passedOver(String usersPath) {
        Optional<Path> ours = chosen == null ? confinement.find("gcc") : Optional.empty();
        return ours.flatMap(used -> HostSystem.find("gcc", usersPath)
                .filter(first ->
                        first.endsWith("bin/gcc") && !HostSystem.realPath(first).equals(HostSystem.realPath(used)))
                .map(first -> first + " comes first on PATH, but builds use " + used + ". To use it, pass --toolchain "
                        + TerminalText.shellWord(
                                first.resolve("../..").normalize().toString())));
    }

    private Optional<Path> find(String tool) {
        return Optional.ofNullable(chosen).flatMap(folder -> folder.tool(tool)).or(() -> confinement.find(tool));
    }

    private Path path(String tool) {
        return find(tool).orElseThrow(() -> new GraderException(tool + " is not installed"));
    }

    public void requireInstalled() {
        List<Tool> missing =
                TOOLS.stream().filter(tool -> find(tool.name()).isEmpty()).toList();
        if (!missing.isEmpty()) {
            throw new GraderException("building needs "
                    + missing.stream().map(Tool::name).collect(Collectors.joining(", "))
                    + " in " + confinement.searchPath() + ". On Debian: apt install "
                    + missing.stream().map(Tool::debianPackage).distinct().collect(Collectors.joining(" ")));
        }
    }

    /** Tries the tools as a build would use them, once, and gives a line for each. */
    public List<String> check() {
        List<String> lines = versionsOf(TOOLS.stream().map(Tool::name).toList());
        if (!triedOut) {
            inWorkspace(Toolchain::tryOut);
            triedOut = true;
        }
        return lines;
    }

    private List<String> versionsOf(List<String> tools) {
        List<String> said = banners(tools);
        return IntStream.range(0, tools.size())
                .mapToObj(index -> version(tools.get(index), said.get(index)))
                .toList();
    }

    private String version(String tool, String banner) {
        String number =
                VERSION.matcher(banner).results().map(MatchResult::group).reduce(banner, (earlier, later) -> later);
        boolean lacking = chosen != null
                && TRANSLATORS.contains(tool)
                && chosen.tool(tool).isEmpty();
        return tool + " " + number + (lacking ? " (the system's)" : "");
    }

    /** The first line that each tool prints of its version. */
    private List<String> banners(List<String> tools) {
        if (!banners.keySet().containsAll(tools)) {
            requireInstalled();
            inWorkspace(workspace -> tools.forEach(tool -> banners.put(
                    tool,
                    run(
                                    workspace,
                                    tool + " --version",
                                    path(tool)
                                            + " does not run in a build, which sees only the system's folders and those of --toolchain")
                            .lines()
                            .findFirst()
                            .orElse(""))));
        }
        return tools.stream().map(banners::get).toList();
    }

    private void inWorkspace(Consumer<Workspace> test) {
        try (Workspace workspace = open(ENOUGH)) {
            test.accept(workspace);
        } catch (BuildLimit.Exceeded e) {
            throw new GraderException("the test of the toolchain " + e.limit.describe(ENOUGH), e);
        }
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
        Workspace.CommandResult ending = workspace.run(List.of("sh", "-c", script));
        if (!ending.succeeded()) {
            throw new GraderException(advice + "\n" + ending.log().strip());
        }
        return ending.log().strip();
    }
}
