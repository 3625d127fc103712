package grade.result;

import grade.support.Internal;

/**
 * One access to memory, in the order of two CPUs' steps that made a probe fail.
 *
 * @param action "reads 7 from count"
 * @param place the instruction that did it
 */
@Internal
public record CpuStep(int cpu, String action, Backtrace.Frame place) {
    /** "sys_read, kernel/file.c:12" */
    public String where() {
        return place.function() + ", " + (place.location() == null ? place.address() : place.location());
    }
}
