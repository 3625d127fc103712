package grade.emulator.cpu.translate;

import grade.emulator.api.Internal;
import grade.emulator.cpu.Breakpoints;
import grade.emulator.cpu.decode.CodePage;
import grade.emulator.cpu.decode.Instruction;
import grade.emulator.cpu.decode.Op;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

/** Chooses the instructions of a region: those that the entry reaches by direct jumps, and that have run before. */
@Internal
public final class RegionPlan {
    /** Keeps a method small enough for the JVM's optimising compiler to inline every memory access. */
    static final int MAX_INSTRUCTIONS = 96;

    /** By offset from the entry. */
    final NavigableMap<Integer, Instruction> instructions = new TreeMap<>();

    /** The offsets that are reached other than by falling through from the instruction before. */
    final Set<Integer> jumpTargets = new HashSet<>();

    final boolean loops;

    RegionPlan(CodePage page, int linearEntry, Breakpoints breakpoints) {
        Deque<Integer> pending = new ArrayDeque<>();
        pending.add(0);
        while (!pending.isEmpty() && instructions.size() < MAX_INSTRUCTIONS) {
            int offset = pending.removeFirst();
            int inPage = (linearEntry & 0xFFF) + offset;
            Instruction i = inPage >= 0 && inPage < CodePage.SIZE ? page.at(inPage) : null;
            if (i == null
                    || instructions.containsKey(offset)
                    || !InstructionTranslator.handles(i)
                    || (i.region != null && i.region.loops)
                    || breakpoints.contains(linearEntry + offset)) {
                continue;
            }
            instructions.put(offset, i);
            if (isJump(i)) {
                pending.addLast(offset + i.length + i.immediate);
            }
            if (fallsThrough(i)) {
                pending.addFirst(offset + i.length);
            }
        }
        loops = reachesCycle(0, new HashSet<>(), new HashSet<>());
        if (loops) {
            // A call's distance differs between builds. Without calls, one translation of a hot loop serves them all.
            instructions.values().removeIf(i -> i.op == Op.CALL);
        }
        findJumpTargets();
    }

    Instruction at(int offset) {
        return Objects.requireNonNull(instructions.get(offset));
    }

    /** Whether the instruction at this offset is written out just before the one that it falls through to. */
    boolean precedesNext(int offset) {
        Integer following = instructions.higherKey(offset);
        return following != null && following == offset + at(offset).length;
    }

    public static boolean fallsThrough(Instruction i) {
        return switch (i.op) {
            case JMP, JMP_INDIRECT, CALL, CALL_INDIRECT, RET -> false;
            default -> true;
        };
    }

    private static boolean isJump(Instruction i) {
        return i.op == Op.JMP || i.op == Op.JCC;
    }

    private boolean reachesCycle(int offset, Set<Integer> entered, Set<Integer> left) {
        Instruction i = instructions.get(offset);
        if (i == null || left.contains(offset)) {
            return false;
        }
        boolean cycle = !entered.add(offset)
                || (isJump(i) && reachesCycle(offset + i.length + i.immediate, entered, left))
                || (fallsThrough(i) && reachesCycle(offset + i.length, entered, left));
        left.add(offset);
        return cycle;
    }

    private void findJumpTargets() {
        jumpTargets.add(0);
        for (int offset : instructions.keySet()) {
            Instruction i = at(offset);
            if (isJump(i)) {
                jumpTargets.add(offset + i.length + i.immediate);
            }
            if (fallsThrough(i) && !precedesNext(offset)) {
                jumpTargets.add(offset + i.length);
            }
        }
    }
}
