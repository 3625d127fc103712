package grade.emulator.cpu.translate;

import static grade.emulator.cpu.translate.Emitter.FLAGS_CLASS;
import static grade.emulator.cpu.translate.Emitter.KIND;
import static grade.emulator.cpu.translate.Emitter.LEFT;
import static grade.emulator.cpu.translate.Emitter.RESULT;
import static grade.emulator.cpu.translate.Emitter.RIGHT;
import static org.objectweb.asm.Opcodes.*;

import grade.emulator.cpu.state.Flags;
import org.objectweb.asm.Label;

/** Writes the bytecode for flags. Where the operation that set them is known, a condition is a plain comparison. */
final class FlagEmitter {
    private static final int UNKNOWN = -1;
    private static final int NO_SHORTCUT = 0;

    // For each condition, in the order of jcc's opcodes, the jump to take if it does not hold.
    private static final int[] AFTER_SUBTRACTION = {
        0, 0, IF_ICMPGE, IF_ICMPLT, IF_ICMPNE, IF_ICMPEQ, IF_ICMPGT, IF_ICMPLE, 0, 0, 0, 0, IF_ICMPGE, IF_ICMPLT,
        IF_ICMPGT, IF_ICMPLE
    };
    private static final int[] AFTER_LOGIC = {
        0, 0, 0, 0, IFNE, IFEQ, IFNE, IFEQ, IFGE, IFLT, 0, 0, IFGE, IFLT, IFGT, IFLE
    };
    private static final int[] AFTER_ANY = {0, 0, 0, 0, IFNE, IFEQ, 0, 0, IFGE, IFLT, 0, 0, 0, 0, 0, 0};

    private final Emitter out;
    private int knownKind = UNKNOWN;

    FlagEmitter(Emitter out) {
        this.out = out;
    }

    /** Paths join here. */
    void forget() {
        knownKind = UNKNOWN;
    }

    /** Sets the kind, and the result from a local variable. The caller stores the operands that the kind needs. */
    void set(int kind, int result) {
        out.constant(kind).store(KIND).load(result).store(RESULT);
        knownKind = kind;
    }

    void set(int kind, int result, int left, int right) {
        set(kind, result);
        out.load(left).store(LEFT).load(right).store(RIGHT);
    }

    Emitter carry() {
        return state().call(FLAGS_CLASS, "carry", "(IIII)I");
    }

    Emitter all() {
        return state().call(FLAGS_CLASS, "all", "(IIII)I");
    }

    void jumpUnless(int condition, Label label) {
        int onResult = (knownKind == Flags.LOGIC ? AFTER_LOGIC : AFTER_ANY)[condition];
        if (knownKind == Flags.SUBTRACT && AFTER_SUBTRACTION[condition] != NO_SHORTCUT) {
            int bias = condition < 8 && condition >> 1 != 2 ? Integer.MIN_VALUE : 0; // Makes the comparison unsigned.
            out.load(LEFT).plus(bias).load(RIGHT).plus(bias).jump(AFTER_SUBTRACTION[condition], label);
        } else if (knownKind != UNKNOWN && onResult != NO_SHORTCUT) {
            out.load(RESULT).jump(onResult, label);
        } else {
            out.constant(condition);
            state().call(FLAGS_CLASS, "holds", "(IIIII)Z").jump(IFEQ, label);
        }
    }

    private Emitter state() {
        return out.load(KIND).load(RESULT).load(LEFT).load(RIGHT);
    }
}
