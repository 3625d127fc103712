package grade.guest;

import grade.build.BuiltSystem;
import grade.guest.image.Disk;
import grade.guest.image.DiskFile;
import grade.guest.image.DiskImage;
import grade.guest.machine.Hardware;
import grade.guest.machine.Machine;
import grade.support.GraderException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Brings a system to its shell's prompt, with our files added to its disk. */
public final class Booter {
    private static final String PROMPT = "$ ";

    private final SystemFiles system;
    private final Bench bench;

    public Booter(SystemFiles system, Bench bench) {
        this.system = system;
        this.bench = bench;
    }

    /** Rewriting the disk is quicker. Where its format is not the usual one, the kernel writes the files. */
    public Boot boot(List<DiskFile> added) {
        Optional<DiskImage> rewritten = system.disk().flatMap(disk -> rewrite(disk, added));
        if (rewritten.isPresent()) {
            try (Guest guest = powerOn(rewritten.get().bytes())) {
                if (reachShell(guest).isEmpty()) {
                    return ready(guest, rewritten.get());
                }
            }
        }
        try (Guest guest = powerOn(system.built().dataDisk())) {
            Optional<Boot.Failed> failure = reachShell(guest).or(() -> writeThroughKernel(guest, added));
            return failure.isPresent() ? failure.get() : ready(guest, null);
        }
    }

    private Optional<DiskImage> rewrite(Disk disk, List<DiskFile> added) {
        try {
            return Optional.of(disk.with(added, this::essential));
        } catch (GraderException noRoom) {
            return Optional.empty();
        }
    }

    private Boot ready(Guest guest, @Nullable DiskImage disk) {
        return new Boot.Ready(guest.freeze(), system.built().cpus(), disk, system.kernel(), bench);
    }

    /**
     * A kernel may keep an owner or a right to execute with each file. So a program of ours goes into the file of one that
     * is there already, or of a stock program that no probe needs. Two more of those make room.
     */
    private Optional<Boot.Failed> writeThroughKernel(Guest guest, List<DiskFile> added) {
        Deque<String> spare = new ArrayDeque<>(system.expendablePrograms());
        guest.followProcesses();
        try (KernelFileWriter writer = new KernelFileWriter(guest, Syscalls.standard(system.stubs()))) {
            for (DiskFile file : added) {
                if (!file.folder().equals(system.programFolder())) {
                    writer.remove(file.path());
                } else if (!spare.isEmpty()) {
                    writer.link(system.pathOf(spare.remove()), file.path());
                }
            }
            spare.stream().limit(2).map(system::pathOf).forEach(writer::remove);
            added.forEach(writer::write);
        } catch (KernelFileWriter.Refused e) {
            return Optional.of(new Boot.Failed(
                    e.getMessage() + " while the probes were put on its disk",
                    List.of(),
                    guest.console().excerpt()));
        }
        return settle(guest, new Event.TimeUp());
    }

    private boolean essential(DiskFile file) {
        return List.of("init", "sh").contains(file.name())
                || (file.folder().equals(system.programFolder())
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
        return settle(guest, event);
    }

    /** Gives the shell time to start reading. */
    private static Optional<Boot.Failed> settle(Guest guest, Event last) {
        Event event = last;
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
