package grade.diagnosis;

import static grade.guest.Call.show;

import grade.diagnosis.trace.Step;
import grade.guest.machine.FlowObserver.Action;
import java.util.Locale;

/** Every phrase that can say why a line is shown. */
final class Reasons {
    static final String CALLER = "the call that led there";
    static final String COMPARED_WITH_STORED = "compared the argument with what was stored before";
    static final String TESTED_STORED = "tested what was stored before";
    static final String TESTED_ARGUMENT = "tested an argument and went on";
    static final String STORED_COMPARED = "stored what was later compared";
    static final String STORED_USED = "stored what was later used";
    static final String LED_THERE = "this condition led there";
    static final String LAST_DECISION = "the last condition that the program tested";
    static final String ONE_WAY = "this condition always went the same way, so the code that it guards never ran";
    static final String READ_COMMAND = "tested here what the other program had stored";
    static final String WROTE_COMMAND = "stored here what the other program tested";
    static final String AFTER_COMMAND = "ran after the command was read";
    static final String NULL_POINTER = "used a pointer here that was never set";
    static final String SET_OTHER_POINTERS = "set the pointer beside it here, but not the one that was used";
    static final String NOT_FREED = "last looked at a leaked frame here, and did not free it";
    static final String CHOSE_OUTPUT = "this condition chose what was printed";
    static final String PASSED_OUTPUT = "what was printed passed through here";
    static final String PASSED_OTHER_OUTPUT =
            "the rest of the answer passed through here, and the missing part did not";

    static final String CUTS_OFF = "the code after this statement can never run";
    static final String LOOP_ENDED = "the copying ended at this condition";
    static final String LEFT_OLD_VALUE = "wrote to the records here, and left the old address in them";
    static final String PART_OF_CONDITION = "that condition calls this function";
    static final String LAST_SHARED = "the last store to the memory that the other program reads";

    private Reasons() {}

    static String returned(int value) {
        return "returned " + show(value) + " here";
    }

    /** For when the line cannot be told. */
    static String inFunction(String reason) {
        return reason.replace(" here", " from this function");
    }

    /** A kernel address says nothing to the reader, and nor does a counter that the compiler has scaled. */
    static String chose(int result, Step branch) {
        Step test = branch.first;
        Step operand = DecidingBranches.tested(branch);
        boolean plain = test != null && test.value > -4096 && (operand == null || operand.action != Action.COMPUTE);
        return "this condition chose the result " + show(result)
                + (test != null && plain ? ", on seeing " + show(test.value) : "");
    }

    static String letPass(int argument) {
        return "let the argument " + show(argument) + " pass here";
    }

    static String unchecked(int argument) {
        return "used the argument " + show(argument) + " here without having checked it";
    }

    static String misread(int read, int unread) {
        return "read argument " + read + " here, and argument " + unread + " was never read";
    }

    static String fedInto(String what) {
        return what + " came from here";
    }

    static String mapped(int page, int frame) {
        return "mapped the page " + show(page) + " to the frame " + show(frame) + " here";
    }

    static String mappedReadOnly(int page) {
        return "mapped the page " + show(page) + " here, so that the program may not write to it";
    }

    static String mappedFrame(int frame) {
        return "mapped the frame " + show(frame) + " here";
    }

    static String ranWithoutUsing(String call) {
        return "this function ran in " + call + " without using what was stored before";
    }

    static String ranWithoutStoring(String call) {
        return "this function ran in " + call + " without storing anything";
    }

    static String ranWithoutFreeing(String call) {
        return "this function ran in " + call + " without freeing the leaked frames";
    }

    static String recognised(String command) {
        return "compared the input with \"" + command + "\" here";
    }

    static String called(String call) {
        return "called " + call + " here";
    }

    static String calledLast(String call, long times) {
        return times == 1 ? called(call) : "called " + call + " here for the last time, of " + times + " in all";
    }

    /** From a backtrace's title: "Where the kernel stopped", "Freed by", "Allocated 3 frames". */
    static String ofBacktrace(String title) {
        String phrase = title.substring(0, 1).toLowerCase(Locale.ROOT) + title.substring(1);
        if (phrase.startsWith("where ")) {
            return "this is " + phrase;
        }
        return phrase + (phrase.endsWith(" by") ? " this line" : " here");
    }
}
