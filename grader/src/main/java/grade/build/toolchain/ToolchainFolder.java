package grade.build.toolchain;

import grade.build.sandbox.HostSystem;
import grade.support.InputException;
import grade.support.TerminalText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A folder whose {@code bin} holds gcc and binutils, with or without a prefix such as {@code i686-elf-} on their names. */
final class ToolchainFolder {
    private static final List<String> TOOLS = List.of(
            "gcc",
            "cpp",
            "as",
            "ld",
            "objcopy",
            "objdump",
            "addr2line",
            "ar",
            "nm",
            "ranlib",
            "readelf",
            "size",
            "strip");

    private static final Pattern FOR_X86 = Pattern.compile("(i.86|x86_64)-.*");
    private static final Pattern FOR_THIS_MACHINE = Pattern.compile("|x86_64-.*linux.*");

    /** What an installation of gcc consists of. Whatever else the folder holds stays hidden from builds. */
    private static final Pattern PART = Pattern.compile("bin|lib(32|64|exec)?|include|sysroot|" + FOR_X86.pattern());

    private final Path root;
    private final String prefix;
    private final SortedMap<String, Path> tools = new TreeMap<>();

    ToolchainFolder(Path given) {
        root = HostSystem.realPath(given.toAbsolutePath());
        Path bin = root.resolve("bin");
        if (!Files.isDirectory(bin)) {
            throw refusal(
                    Files.exists(root) ? "it has no folder bin; name the folder above gcc's" : "it does not exist");
        }
        prefix = prefixIn(bin);
        for (String name : TOOLS) {
            Stream.of(prefix + name, name)
                    .map(bin::resolve)
                    .filter(Files::isExecutable)
                    .findFirst()
                    .ifPresent(file -> tools.put(name, file));
        }
        if (HostSystem.isRoot()) {
            tools.values().forEach(tool -> requireOpenToAll(HostSystem.realPath(tool)));
            requireOpenToAll(bin);
        }
    }

    private String prefixIn(Path bin) {
        List<String> compilers = list(bin).stream()
                .filter(Files::isExecutable)
                .map(file -> String.valueOf(file.getFileName()))
                .filter(name -> name.equals("gcc") || name.endsWith("-gcc"))
                .toList();
        if (compilers.contains("gcc")) {
            return "";
        }
        List<String> fitting = compilers.size() == 1
                ? compilers
                : compilers.stream().filter(FOR_X86.asMatchPredicate()).toList();
        if (fitting.stream()
                        .map(name -> HostSystem.realPath(bin.resolve(name)))
                        .distinct()
                        .count()
                != 1) {
            throw refusal(
                    compilers.isEmpty()
                            ? "its bin has no gcc, with or without a prefix"
                            : "its bin has " + String.join(" and ", compilers)
                                    + "; make a folder whose bin has links to the tools of one");
        }
        return fitting.get(0).replaceFirst("gcc$", "");
    }

    private void requireOpenToAll(Path file) {
        for (Path step = file; step != null; step = step.getParent()) {
            try {
                if (!Files.getPosixFilePermissions(step).contains(PosixFilePermission.OTHERS_EXECUTE)) {
                    throw refusal("a grader run by root builds as the user nobody, to whom " + step
                            + " is closed; move the toolchain, or run chmod o+x on that");
                }
            } catch (IOException e) {
                throw refusal("cannot read " + step);
            }
        }
    }

    Optional<Path> tool(String name) {
        return Optional.ofNullable(tools.get(name));
    }

    /** The folders that a build must see, also of the installations that the tools are links into. */
    List<Path> parts() {
        Stream<Path> linked = tools.values().stream()
                .map(tool -> HostSystem.realPath(tool).resolveSibling("..").normalize());
        return Stream.concat(Stream.of(root), linked)
                .distinct()
                .flatMap(installation -> list(installation).stream())
                .filter(part -> Files.isDirectory(part)
                        && PART.matcher(String.valueOf(part.getFileName())).matches())
                .toList();
    }

    /** A script for each tool, by its plain name. */
    SortedMap<String, String> scripts(String systemPath) {
        SortedMap<String, String> scripts = new TreeMap<>();
        tools.forEach((name, file) -> scripts.put(
                name,
                "#!/bin/sh\n" + (name.equals("gcc") ? hostProgramsElsewhere(systemPath) : "") + "exec "
                        + TerminalText.shellWord(file.toString())
                        + " \"$@\"\n"));
        return scripts;
    }

    /** A cross-compiler cannot make the programs that the build itself runs, such as mkfs. */
    private String hostProgramsElsewhere(String systemPath) {
        return FOR_THIS_MACHINE.matcher(prefix).matches() ? "" : """
                case " $* " in
                  *" -"[cSEMv]" "* | *" -MM "* | *" -m32 "* | *" -nostdlib "* | *" -dump"* | *" -print-"* | *" --version "*) ;;
                  *) PATH=%s exec gcc "$@" ;;
                esac
                """.formatted(TerminalText.shellWord(systemPath));
    }

    private List<Path> list(Path folder) {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.sorted().toList();
        } catch (IOException e) {
            throw refusal("cannot read " + folder);
        }
    }

    private InputException refusal(String cause) {
        return new InputException("cannot use the toolchain " + root + ": " + cause);
    }
}
