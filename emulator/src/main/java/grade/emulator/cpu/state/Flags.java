package grade.emulator.cpu.state;

import grade.emulator.api.Internal;

/**
 * The bits of EFLAGS. The six arithmetic ones are worked out only when asked for, from the kind of the last operation,
 * its result and its operands. All three are kept sign-extended, so that their size does not matter.
 */
@Internal
public final class Flags {
    public static final int CF = 1;
    static final int PF = 1 << 2;
    public static final int AF = 1 << 4;
    public static final int ZF = 1 << 6;
    static final int SF = 1 << 7;
    public static final int TF = 1 << 8;
    public static final int IF = 1 << 9;
    public static final int DF = 1 << 10;
    public static final int OF = 1 << 11;
    public static final int IOPL = 3 << 12;
    public static final int NT = 1 << 14;
    public static final int VM = 1 << 17;
    public static final int AC = 1 << 18;
    public static final int ID = 1 << 21;
    static final int ARITHMETIC = CF | PF | AF | ZF | SF | OF;

    /** The flags themselves are the left operand. */
    static final int EXPLICIT = 0;

    public static final int LOGIC = 1;
    public static final int ADD = 2;
    public static final int SUBTRACT = 3;
    public static final int ADD_AND_CARRY = 4;
    public static final int SUBTRACT_AND_BORROW = 5;
    /** The right operand of these two is the carry flag, which they keep. */
    public static final int INCREMENT = 6;

    public static final int DECREMENT = 7;
    /** The left operand of these two is the value shifted by one place less. */
    public static final int SHIFT_LEFT = 8;

    public static final int SHIFT_RIGHT = 9;
    /** The left operand is non-zero if the product overflowed. */
    public static final int MULTIPLY = 10;

    private Flags() {}

    public static int carry(int kind, int result, int left, int right) {
        return switch (kind) {
            case EXPLICIT, SHIFT_RIGHT -> left & 1;
            case ADD -> below(result, left) ? 1 : 0;
            case SUBTRACT -> below(left, right) ? 1 : 0;
            case ADD_AND_CARRY -> below(left, result) ? 0 : 1;
            case SUBTRACT_AND_BORROW -> below(right, left) ? 0 : 1;
            case INCREMENT, DECREMENT -> right;
            case SHIFT_LEFT -> left >>> 31;
            case MULTIPLY -> left != 0 ? 1 : 0;
            default -> 0;
        };
    }

    private static boolean overflow(int kind, int result, int left, int right) {
        return switch (kind) {
            case EXPLICIT -> (left & OF) != 0;
            case ADD, ADD_AND_CARRY -> ((left ^ result) & (right ^ result)) < 0;
            case SUBTRACT, SUBTRACT_AND_BORROW -> ((left ^ right) & (left ^ result)) < 0;
            case INCREMENT -> (~left & result) < 0;
            case DECREMENT -> (left & ~result) < 0;
            case SHIFT_LEFT, SHIFT_RIGHT -> (left ^ result) < 0;
            case MULTIPLY -> left != 0;
            default -> false;
        };
    }

    public static int all(int kind, int result, int left, int right) {
        if (kind == EXPLICIT) {
            return left;
        }
        int adjust = 0;
        if (kind >= ADD && kind <= DECREMENT) {
            adjust = (left ^ result ^ (kind >= INCREMENT ? 0 : right)) & AF;
        }
        return carry(kind, result, left, right)
                | adjust
                | (overflow(kind, result, left, right) ? OF : 0)
                | ofResult(result);
    }

    /** The zero, sign and parity flags. */
    public static int ofResult(int result) {
        return (result == 0 ? ZF : 0) | (result < 0 ? SF : 0) | ((~Integer.bitCount(result & 0xFF) & 1) << 2);
    }

    /** Tests a condition, numbered as in the opcodes of {@code jcc}. */
    public static boolean holds(int condition, int kind, int result, int left, int right) {
        boolean zero = kind == EXPLICIT ? (left & ZF) != 0 : result == 0;
        boolean sign = kind == EXPLICIT ? (left & SF) != 0 : result < 0;
        boolean holds = switch (condition >> 1) {
            case 0 -> overflow(kind, result, left, right);
            case 1 -> carry(kind, result, left, right) != 0;
            case 2 -> zero;
            case 3 -> zero || carry(kind, result, left, right) != 0;
            case 4 -> sign;
            case 5 -> (all(kind, result, left, right) & PF) != 0;
            case 6 -> sign != overflow(kind, result, left, right);
            default -> zero || sign != overflow(kind, result, left, right);
        };
        return holds != ((condition & 1) != 0);
    }

    private static boolean below(int left, int right) {
        return left + Integer.MIN_VALUE < right + Integer.MIN_VALUE;
    }
}
