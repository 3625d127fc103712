package grade.guest;

import grade.build.BuiltSystem;
import grade.guest.image.Disk;
import grade.guest.image.DiskFile;
import grade.guest.image.ElfImage;
import grade.guest.image.Stub;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What a build left, parsed: the kernel, the disk, and its programs. */
public final class SystemFiles {
    /** What the course's starter and the reference ship, and so is no student's work. */
    private static final Set<String> STOCK_PROGRAMS = Set.of(
            "cat",
            "echo",
            "forktest",
            "grep",
            "init",
            "kill",
            "ln",
            "ls",
            "mkdir",
            "rm",
            "sh",
            "stressfs",
            "usertests",
            "wc",
            "zombie");

    private static final String SHELL = "sh";

    private final BuiltSystem built;
    private final String programFolder;
    private final ElfImage kernel;
    private final @Nullable Disk disk;
    private final Map<String, ElfImage> programs = new TreeMap<>();
    private final List<Stub> stubs;

    public SystemFiles(BuiltSystem built) {
        this.built = built;
        kernel = ElfImage.of(built.kernel());
        built.programs().forEach(program -> programs.put(program.name(), ElfImage.of(program.elf())));
        disk = Disk.read(built.dataDisk()).filter(this::isUnderstood).orElse(null);
        List<DiskFile> files = disk == null ? List.of() : disk.files();
        programFolder = files.stream()
                .filter(file -> file.name().equals(SHELL))
                .map(DiskFile::folder)
                .findFirst()
                .orElse("/bin");
        if (disk != null) {
            List<DiskFile> installed = files.stream()
                    .filter(file -> file.isRegular() && file.folder().equals(programFolder))
                    .toList();
            programs.keySet().retainAll(installed.stream().map(DiskFile::name).toList());
            installed.forEach(file -> programs.computeIfAbsent(file.name(), name -> ElfImage.of(file.content())));
        }
        Map<String, Stub> byName = new TreeMap<>();
        programs.values().forEach(program -> Stub.in(program).forEach(stub -> byName.putIfAbsent(stub.name(), stub)));
        stubs = byName.values().stream()
                .sorted(Comparator.comparingInt(Stub::number))
                .toList();
    }

    /** Another format may parse too. It is ours only if the shell, which is longer than a few blocks, reads back whole. */
    private boolean isUnderstood(Disk parsed) {
        ElfImage shell = programs.get(SHELL);
        return parsed.files().stream()
                .filter(file -> file.name().equals(SHELL))
                .anyMatch(file -> shell == null || Arrays.equals(file.content(), shell.bytes()));
    }

    /** Where the shell finds programs; the root's path is empty. */
    public String programFolder() {
        return programFolder;
    }

    public String pathOf(String program) {
        return programFolder + "/" + program;
    }

    /** The stock programs that nothing needs to boot, largest first. */
    List<String> expendablePrograms() {
        return built.programs().stream()
                .sorted(Comparator.comparingInt(program -> -program.elf().length))
                .map(BuiltSystem.Program::name)
                .filter(name ->
                        STOCK_PROGRAMS.contains(name) && !List.of("init", SHELL).contains(name))
                .toList();
    }

    BuiltSystem built() {
        return built;
    }

    Optional<Disk> disk() {
        return Optional.ofNullable(disk);
    }

    public ElfImage kernel() {
        return kernel;
    }

    /** Every system call that any program has a stub for, by number. */
    public List<Stub> stubs() {
        return stubs;
    }

    /** A regular file of the disk as it was built; empty too if the disk has a format of its own. */
    public Optional<DiskFile> file(String path) {
        return disk().stream()
                .flatMap(built -> built.files().stream())
                .filter(file -> file.isRegular() && file.path().equals(path))
                .findFirst();
    }

    public Optional<ElfImage> program(String name) {
        return Optional.ofNullable(programs.get(name));
    }

    /** Whether any program has a symbol of this name. */
    public boolean defines(String symbol) {
        return programs.values().stream()
                .anyMatch(program -> program.symbol(symbol).isPresent());
    }

    /** The names of the programs that the starter does not have. */
    public List<String> ownPrograms() {
        return programs.keySet().stream()
                .filter(name -> !STOCK_PROGRAMS.contains(name))
                .toList();
    }

    /** Those of its own programs whose code makes a system call. */
    public List<String> callersOf(int number) {
        return ownPrograms().stream()
                .filter(name -> program(name).stream()
                        .anyMatch(program -> Stub.in(program).stream()
                                .anyMatch(stub -> stub.number() == number && program.mayCall(stub.address()))))
                .toList();
    }
}
