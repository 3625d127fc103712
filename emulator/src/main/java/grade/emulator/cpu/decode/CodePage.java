package grade.emulator.cpu.decode;

import grade.emulator.api.Internal;
import org.jspecify.annotations.Nullable;

/** The instructions decoded from one frame, and which of its bytes they came from: data may lie between them. */
@Internal
public final class CodePage {
    public static final int SIZE = 4096;
    private static final @Nullable Instruction[] NO_INSTRUCTIONS = new Instruction[SIZE];
    private static final boolean[] NO_CODE = new boolean[SIZE];

    public final int frame;
    private @Nullable Instruction[] instructions = NO_INSTRUCTIONS;
    private boolean[] isCode = NO_CODE;
    private boolean empty = true;

    CodePage(int frame) {
        this.frame = frame;
    }

    boolean isEmpty() {
        return empty;
    }

    public @Nullable Instruction at(int offset) {
        return instructions[offset];
    }

    void put(int offset, Instruction instruction) {
        if (empty) {
            instructions = new Instruction[SIZE];
            isCode = new boolean[SIZE];
            empty = false;
        }
        instructions[offset] = instruction;
        for (int i = 0; i < instruction.length; i++) {
            isCode[offset + i] = true;
        }
    }

    /** Counts a byte as code although it is not decoded here, in a page that is not empty. */
    public void protect(int offset) {
        isCode[offset] = true;
    }

    boolean overlaps(int offset, int length) {
        for (int i = 0; !empty && i < length; i++) {
            if (isCode[offset + i]) {
                return true;
            }
        }
        return false;
    }

    void clear() {
        instructions = NO_INSTRUCTIONS;
        isCode = NO_CODE;
        empty = true;
    }
}
