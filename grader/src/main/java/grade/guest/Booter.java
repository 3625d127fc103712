package grade.guest;

import grade.build.BuiltSystem;
import grade.guest.image.DiskFile;
import grade.guest.image.DiskImage;
import grade.guest.machine.Hardware;
import grade.guest.machine.Machine;
import grade.support.GraderException;
import java.util.List;
import java.util.Optional;

/** Brings a system to its shell's prompt, on a copy of its disk with our files added. */
public final class Booter {
    private static final String PROMPT = "$ ";

    private final SystemFiles system;
    private final Bench bench;

    public Booter(SystemFiles system, Bench bench) {
        this.system = system;
        this.bench = bench;
    }

    public Boot boot(List<DiskFile> added) {
        Optional<Boot.Failed> ours = Optional.empty();
        if (system.disk().isPresent()) {
            DiskImage disk = system.disk().get().with(added, this::essential);
            try (Guest guest = powerOn(disk.bytes())) {
                ours = reachShell(guest);
                if (ours.isEmpty()) {
                    return new Boot.Ready(guest.freeze(), system.built().cpus(), disk, system.kernel(), bench);
                }
            }
        }
        // The failure is the student's only if it also happens on the disk that they built.
        try (Guest guest = powerOn(system.built().dataDisk())) {
            String cause = ours.map(failed -> "on the grader's copy of it the kernel " + failed.cause())
                    .orElse("that disk is not in xv6's format, so no probe can be put on it");
            return reachShell(guest)
                    .orElseThrow(() -> new GraderException("the system boots from its own fs.img, but " + cause));
        }
    }

    private boolean essential(DiskFile file) {
        return List.of("init", "sh").contains(file.name())
                || (file.folder().equals("/bin")
                        && system.program(file.name())
                                .filter(elf -> !elf.segments().isEmpty())
                                .isPresent()
                        && system.ownPrograms().contains(file.name()));
    }

    private Guest powerOn(byte[] dataDisk) {
        BuiltSystem built = system.built();
        Machine machine =
                bench.emulator().powerOn(new Hardware(built.cpus(), bench.seed(), built.bootDisk(), dataDisk));
        return new Guest(machine, built.cpus(), bench, system.kernel(), Syscalls.standard(system.stubs()));
    }

    private Optional<Boot.Failed> reachShell(Guest guest) {
        int seconds = bench.limits().bootSeconds();
        long deadline = guest.deadlineIn(seconds * Bench.TICKS_PER_SECOND);
        Event event = new Event.TimeUp();
        while (event instanceof Event.TimeUp && !guest.console().shows(PROMPT) && guest.deadlineIn(0) < deadline) {
            event = guest.next(guest.deadlineIn(2));
        }
        if (event instanceof Event.TimeUp && !guest.console().shows(PROMPT) && !readsInput(guest)) {
            return Optional.of(new Boot.Failed(
                    "showed no shell prompt in " + seconds + " s",
                    List.of(),
                    guest.console().excerpt()));
        }
        long settled = guest.deadlineIn(2);
        while (!(event instanceof Event.Crashed) && guest.deadlineIn(0) < settled) {
            event = guest.next(settled);
        }
        return event instanceof Event.Crashed crash
                ? Optional.of(new Boot.Failed(
                        crash.cause(), crash.stack(), guest.console().excerpt()))
                : Optional.empty();
    }

    /** A shell with a prompt of its own still wakes up and reads on when it is given an empty line. */
    private static boolean readsInput(Guest guest) {
        guest.followProcesses();
        guest.typeLine("");
        long deadline = guest.deadlineIn(Bench.TICKS_PER_SECOND);
        boolean read = false;
        for (int events = 0; events < 10_000; events++) {
            Event event = guest.next(deadline);
            if (event instanceof Event.TimeUp || event instanceof Event.Crashed) {
                break;
            }
            read |= event instanceof Event.Called called
                    && called.call().is("read")
                    && called.call().argument(0) == 0;
        }
        return read;
    }
}
