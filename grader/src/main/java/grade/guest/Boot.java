package grade.guest;

import grade.guest.image.DiskFile;
import grade.guest.image.DiskImage;
import grade.guest.image.ElfImage;
import grade.guest.machine.Machine;
import grade.guest.machine.Snapshot;
import grade.support.GraderException;
import java.util.List;
import org.jspecify.annotations.Nullable;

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

    /**
     * The system, frozen at its shell's prompt.
     *
     * @param disk null if it runs on the student's own image, whose files only its kernel can change
     */
    record Ready(Snapshot snapshot, int cpus, @Nullable DiskImage disk, ElfImage kernel, Bench bench) implements Boot {
        /** A fresh copy, in which files that were added for the boot start with this content. */
        public Guest resume(List<DiskFile> contents, Syscalls syscalls) {
            DiskImage known = disk;
            Machine machine = snapshot.resume(
                    known == null
                            ? List.of()
                            : contents.stream()
                                    .flatMap(file -> known.overwrite(file).stream())
                                    .toList());
            try {
                Guest guest = new Guest(machine, cpus, bench, kernel, syscalls);
                guest.followProcesses();
                if (known == null && !contents.isEmpty()) {
                    try (KernelFileWriter writer = new KernelFileWriter(guest, syscalls)) {
                        contents.forEach(writer::write);
                    } catch (KernelFileWriter.Refused e) {
                        throw new GraderException(
                                "the kernel " + e.getMessage() + " while a probe was put on its disk", e);
                    }
                }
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
