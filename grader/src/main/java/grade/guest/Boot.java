package grade.guest;

import grade.guest.image.DiskFile;
import grade.guest.image.DiskImage;
import grade.guest.image.ElfImage;
import grade.guest.machine.Machine;
import grade.guest.machine.Snapshot;
import java.util.List;

/** How booting a system ended. */
public sealed interface Boot extends AutoCloseable {
    @Override
    void close();

    /**
     * The system never reached its shell.
     *
     * @param cause completes "the kernel …"
     */
    record Failed(String cause, List<Integer> stack, String console) implements Boot {
        @Override
        public void close() {}
    }

    /** The system, frozen at its shell's prompt. */
    record Ready(Snapshot snapshot, int cpus, DiskImage disk, ElfImage kernel, Bench bench) implements Boot {
        /** A fresh copy, in which files that were added for the boot start with this content. */
        public Guest resume(List<DiskFile> contents, Syscalls syscalls) {
            Machine machine = snapshot.resume(contents.stream()
                    .flatMap(file -> disk.overwrite(file).stream())
                    .toList());
            try {
                Guest guest = new Guest(machine, cpus, bench, kernel, syscalls);
                guest.followProcesses();
                return guest;
            } catch (RuntimeException e) {
                machine.close();
                throw e;
            }
        }

        @Override
        public void close() {
            snapshot.close();
        }
    }
}
