package grade.diagnosis;

import grade.guest.image.ElfImage;
import grade.support.Internal;
import java.util.BitSet;
import java.util.List;

/** The wrong thing that a check saw, as it stood when the recording of its run ended. */
@Internal
public sealed interface Lead {
    /** A lead that is followed into the kernel. The process concerned is the one that made the run's last system call. */
    sealed interface InKernel extends Lead {}

    /** An argument of the last call should have been in a range. */
    record WrongValue(int argument, int lowest, int highest) implements InKernel {}

    /** These frames should be mapped in a row from the address in an argument of the last call, or with -1, somewhere else. */
    record WrongPages(List<Integer> frames, int argument) implements InKernel {}

    /** These frames, by number, were taken and not given back. */
    record LeakedFrames(BitSet numbers) implements InKernel {}

    /** One of these frames was freed while in use. */
    record FreedFrames(List<Integer> frames) implements InKernel {}

    /** A call that is still in progress should have been refused. */
    record NotRefused() implements InKernel {}

    /** Something did not happen that the last calls should have done. */
    record NotDone() implements InKernel {}

    /** Where something happened, innermost first. The title is a backtrace's. */
    record Stack(String title, ElfImage code, List<Integer> addresses) implements Lead {}

    /** A program, by what it does. */
    enum Role {
        /** The first of the submission's programs to run. */
        STARTER,
        /** The one that reads the console. */
        COMMANDER,
        /** Any other. */
        WORKER
    }

    /** What is wrong with a call. */
    enum Flaw {
        /** The first argument of the last call, or the text that it points to. */
        ARGUMENT,
        /** The largest first argument of any call. */
        LARGEST_ARGUMENT,
        /** When or how often it is made. */
        TIMING,
        /** There should have been another one like the last. */
        TOO_FEW,
        /** It failed. */
        REFUSED
    }

    record WrongCall(Role role, String name, Flaw flaw) implements Lead {}

    /** What is the matter with a part of an answer. */
    enum Misprint {
        /** Another should have been chosen. */
        CHOICE,
        /** It is a damaged piece of the input. */
        DAMAGE,
        /** Nothing, but what should stand beside it is missing. */
        NONE
    }

    /** Where the characters of an answer from {@code start} to {@code end} came from. */
    record Output(String answer, int start, int end, Misprint misprint) implements Lead {}

    /** A program has not stored all that the one at the console needs. */
    record Unshared(Role role) implements Lead {}

    /** A line that was typed, or if it is empty the last one, did not have its effect. */
    record Command(String line) implements Lead {}

    /** A program never got to some of its work. */
    record Unreached(Role role) implements Lead {}

    /** A program ended, or stood still, too early. */
    record Stopped(Role role) implements Lead {}
}
