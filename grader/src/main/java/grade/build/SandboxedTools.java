package grade.build;

import grade.build.make.MakeOutputs;
import grade.build.sandbox.BuildLimit;
import grade.build.sandbox.Workspace;
import grade.build.toolchain.Toolchain;
import grade.rubric.Limits;
import grade.support.Digest;
import grade.support.GraderException;
import grade.support.InputException;
import grade.support.Internal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The toolchain's gcc and binutils, run in the sandbox. */
public final class SandboxedTools implements GuestTools {
    private static final List<String> COMPILE = List.of(("gcc -c -m32 -march=i686 -mgeneral-regs-only -O1 -g -Wall "
                    + "-Werror -ffreestanding -nostdlib -fno-pic -fno-pie -fno-stack-protector -fno-omit-frame-pointer "
                    + "-fno-toplevel-reorder -fcf-protection=none -fno-asynchronous-unwind-tables -Wa,-mx86-used-note=no")
            .split(" "));
    private static final List<String> LINK = List.of("ld", "-m", "elf_i386", "-N", "-e", "main", "-T", "no-notes.ld");

    /** An assembler that adds notes whatever it is told would give each program a segment 128 MB up. */
    private static final String NO_NOTES = "SECTIONS { /DISCARD/ : { *(.note.*) } } INSERT AFTER .text;";

    private static final Pattern PLACE =
            Pattern.compile("(?:\\./)*(?:folder\\d+/)?([^?].{0,200}):([1-9]\\d{0,8})(?: \\(discriminator \\d+\\))?");

    private static final int MOST_LINE_BYTES = 4 << 20;

    private final int usualAddress;
    private final Limits limits;
    private final BuildCache cache;
    private final Toolchain toolchain;
    private volatile @Nullable String toolchainFingerprint;

    /** If the cache folder cannot be written, programs are kept in memory. */
    public SandboxedTools(Sandbox sandbox, Limits limits, Path cache) {
        this(sandbox, limits, cache, 0);
    }

    /** Links programs to be loaded at this address. */
    @Internal
    public SandboxedTools(Sandbox sandbox, Limits limits, Path cache, int address) {
        usualAddress = address;
        this.limits = limits;
        this.cache = new BuildCache(cache.resolve("guest"));
        toolchain = sandbox.toolchain();
    }

    @Override
    public byte[] compile(List<Path> sources, List<Path> includeFolders) {
        return compile(sources, includeFolders, usualAddress);
    }

    @Override
    public byte[] compile(List<Path> sources, List<Path> includeFolders, int address) {
        List<String> linker = Stream.concat(LINK.stream(), Stream.of("-Ttext", Integer.toHexString(address)))
                .toList();
        GuestSources program = new GuestSources(sources, includeFolders);
        String key = key(linker, program, program.names());
        return cache.get(key).orElseGet(() -> {
            try (Workspace workspace = toolchain.open(limits)) {
                program.copyTo(workspace);
                workspace.put("no-notes.ld", NO_NOTES.getBytes(StandardCharsets.UTF_8));
                List<String> link = new ArrayList<>(linker);
                program.names().forEach(source -> link.add(object(workspace, program, source)));
                return make(workspace, program, link, "program", key);
            } catch (BuildLimit.Exceeded e) {
                throw new GraderException("compiling " + sources + " " + e.limit.describe(limits), e);
            }
        });
    }

    /** Puts the source's object file into the workspace, from the cache if it can, and gives its name. */
    private String object(Workspace workspace, GuestSources program, String source) {
        String object = source + ".o";
        String key = key(List.of(), program, List.of(source));
        List<String> compile = new ArrayList<>(COMPILE);
        compile.addAll(program.includeFlags());
        compile.add(source);
        cache.get(key)
                .ifPresentOrElse(
                        cached -> workspace.put(object, cached), () -> make(workspace, program, compile, object, key));
        return object;
    }

    private byte[] make(Workspace workspace, GuestSources program, List<String> command, String product, String key) {
        Workspace.CommandResult ending = workspace.run(
                Stream.concat(command.stream(), Stream.of("-o", product)).toList());
        // The linker only warns of a missing entry point.
        if (!ending.succeeded() || ending.log().contains("cannot find entry symbol")) {
            toolchain.check();
            throw new InputException(program.withRealPaths(ending.log().strip()));
        }
        Workspace.Taken taken = workspace.take(product, MakeOutputs.mostBytes(limits));
        if (taken.refusal() != null) {
            throw new InputException(program.withRealPaths(product) + " is too large for a guest program");
        }
        cache.put(key, taken.content());
        return taken.content();
    }

    private String key(List<String> link, GuestSources program, List<String> sources) {
        String tools = toolchainFingerprint;
        if (tools == null) {
            tools = toolchain.fileStamps();
            toolchainFingerprint = tools;
        }
        return program.addTo(new Digest().add(tools).add(COMPILE.toString()).add(link.toString()), sources)
                .hex();
    }

    @Override
    public List<String> locate(byte[] elf, List<Integer> addresses) {
        return locateInlined(elf, addresses).stream()
                .map(lines -> lines.isEmpty()
                        ? ""
                        : lines.get(0).path() + ":" + lines.get(0).line())
                .toList();
    }

    @Override
    public List<List<SourceLine>> locateInlined(byte[] elf, List<Integer> addresses) {
        if (addresses.isEmpty()) {
            return List.of();
        }
        List<List<SourceLine>> found = new ArrayList<>();
        // Each address is echoed, and followed by a function and a place for each level of inlining.
        Iterator<String> output = addr2line(elf, addresses).lines().iterator();
        while (output.hasNext()) {
            String line = output.next();
            if (line.startsWith("0x")) {
                found.add(new ArrayList<>());
            } else if (output.hasNext() && !found.isEmpty()) {
                Matcher place = PLACE.matcher(output.next());
                if (place.matches()) {
                    found.get(found.size() - 1)
                            .add(new SourceLine(place.group(1), Integer.parseInt(place.group(2)), line));
                }
            }
        }
        return found.size() == addresses.size() ? found : GuestTools.super.locateInlined(elf, addresses);
    }

    private String addr2line(byte[] elf, List<Integer> addresses) {
        toolchain.requireInstalled();
        StringBuilder input = new StringBuilder();
        addresses.forEach(address -> input.append(Integer.toHexString(address)).append('\n'));
        try (Workspace workspace = toolchain.open(limits)) {
            workspace.put("elf", elf);
            workspace.put("addresses", input.toString().getBytes(StandardCharsets.UTF_8));
            workspace.run(List.of("sh", "-c", "exec addr2line -afi -e elf <addresses >lines 2>/dev/null"));
            return workspace.withTreePaths(
                    new String(workspace.take("lines", MOST_LINE_BYTES).content(), StandardCharsets.UTF_8));
        } catch (BuildLimit.Exceeded hostileFile) {
            return "";
        }
    }
}
