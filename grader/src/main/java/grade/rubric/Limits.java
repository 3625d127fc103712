package grade.rubric;

/**
 * What one submission may use.
 *
 * @param nesting how deep folders may go
 * @param bootSeconds of the guest's time, as are {@code probeSeconds}
 * @param hostSeconds of the host's time for all probes together; running out is the grader's failure
 */
public record Limits(
        int archiveMegabytes,
        int unpackedMegabytes,
        int entries,
        int nesting,
        int buildSeconds,
        int buildMemoryMegabytes,
        int buildProcesses,
        int buildDiskMegabytes,
        int buildOutputKilobytes,
        int bootSeconds,
        int probeSeconds,
        int consoleKilobytes,
        int hostSeconds) {}
