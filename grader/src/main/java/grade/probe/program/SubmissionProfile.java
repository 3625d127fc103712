package grade.probe.program;

import grade.guest.Syscalls;
import grade.guest.SystemFiles;
import grade.support.Internal;
import java.util.List;
import java.util.stream.Stream;

/**
 * How one submission wants to be used.
 *
 * @param ways the rubric's ways that its probes follow
 */
@Internal
public record SubmissionProfile(Syscalls syscalls, ProgramLaunch launch, List<String> ways) {
    public static SubmissionProfile neutral(SystemFiles files) {
        return new SubmissionProfile(Syscalls.standard(files.stubs()), ProgramLaunch.neutral(files), List.of());
    }

    public SubmissionProfile with(Syscalls other) {
        return new SubmissionProfile(other, launch, ways);
    }

    public SubmissionProfile with(ProgramLaunch other) {
        return new SubmissionProfile(syscalls, other, ways);
    }

    public SubmissionProfile withWay(String way) {
        return new SubmissionProfile(
                syscalls,
                launch,
                Stream.concat(ways.stream(), Stream.of(way)).distinct().toList());
    }
}
