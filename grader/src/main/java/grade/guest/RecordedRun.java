package grade.guest;

import grade.guest.image.ElfImage;
import grade.guest.machine.Recording;
import grade.support.Internal;

/** A run that can be repeated, with the kernel that it ran on. */
@Internal
public record RecordedRun(Recording recording, ElfImage kernel, Syscalls syscalls) {}
