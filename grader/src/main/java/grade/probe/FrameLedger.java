package grade.probe;

import static grade.guest.AddressSpace.PAGE_SIZE;

import grade.guest.Allocator;
import grade.guest.Call;
import grade.guest.image.ElfImage;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** The checks of the allocator in one run: leaks, double frees, and frames freed under their owner. */
final class FrameLedger {
    private static final int SHOWN_LEAKS = 3;

    private final Allocator allocator;
    private final ElfImage kernel;
    private final Diary diary;
    private Allocator.FreeFrames before;

    FrameLedger(Allocator allocator, ElfImage kernel, Diary diary) {
        this.allocator = allocator;
        this.kernel = kernel;
        this.diary = diary;
        before = allocator.free();
    }

    void count() {
        Allocator.FreeFrames now = allocator.free();
        if (now.damage() == null) {
            before = now;
        }
    }

    /** How many fewer frames are free than when they were counted. A damaged list is not worth waiting for. */
    int missing() {
        Allocator.FreeFrames now = allocator.free();
        return now.damage() == null
                ? before.numbers().cardinality() - now.numbers().cardinality()
                : 0;
    }

    Step noLeak() {
        Allocator.FreeFrames now = allocator.free();
        int lost = before.numbers().cardinality() - now.numbers().cardinality();
        if (now.damage() != null || lost < 0) {
            return damaged(
                    "leak",
                    now.damage() == null ? "it holds " + frames(-lost) + " that should be in use" : now.damage());
        }
        if (lost == 0) {
            return Step.of(
                    "leak", true, "When the processes had ended, as many frames were free as before they began.");
        }
        BitSet gone = (BitSet) before.numbers().clone();
        gone.andNot(now.numbers());
        Map<List<Integer>, Integer> byStack = new LinkedHashMap<>();
        gone.stream().forEach(number -> byStack.merge(allocator.allocatedBy(number * PAGE_SIZE), 1, Integer::sum));
        byStack.remove(List.of());
        List<Map.Entry<List<Integer>, Integer>> largest = byStack.entrySet().stream()
                .sorted(Map.Entry.<List<Integer>, Integer>comparingByValue().reversed())
                .limit(SHOWN_LEAKS)
                .toList();
        String culprits = largest.stream()
                .map(entry -> entry.getValue() + " by " + callers(entry.getKey()))
                .collect(Collectors.joining("; "));
        return new Step(
                "leak",
                false,
                frames(lost) + " leaked each time that the processes ran and ended."
                        + (culprits.isEmpty() ? "" : " Allocated and never freed: " + culprits + "."),
                largest.stream()
                        .map(entry -> diary.kernelTrace("Allocated " + frames(entry.getValue()), entry.getKey()))
                        .toList(),
                null);
    }

    Step stillAllocated(Regions.Region region) {
        Allocator.FreeFrames now = allocator.free();
        for (int frame : region.frames()) {
            if (now.holds(frame)) {
                List<Integer> stack = allocator.freedBy(frame);
                return new Step(
                        "allocated",
                        false,
                        "Frame " + Call.hex(frame) + " holds " + region
                                + " of a living parent, and is on the free list."
                                + (stack.isEmpty() ? "" : " It was freed by " + callers(stack) + "."),
                        List.of(diary.kernelTrace("Freed by", stack)),
                        null);
            }
        }
        return now.damage() == null
                ? Step.of("allocated", true, "The parent's frames stayed allocated.")
                : damaged("allocated", now.damage());
    }

    private Step damaged(String topic, String damage) {
        return doubleFree(topic)
                .orElseGet(() -> Step.of(topic, false, "The list of free frames is damaged: " + damage + "."));
    }

    /** The double free that lies behind a damaged list or a crash, if one was seen. */
    Optional<Step> doubleFree(String topic) {
        return allocator
                .doubleFree()
                .map(twice -> new Step(
                        topic,
                        false,
                        "Frame " + Call.hex(twice.frame()) + " was freed twice: first by " + callers(twice.first())
                                + ", then by " + callers(twice.second()) + ".",
                        List.of(
                                diary.kernelTrace("First freed by", twice.first()),
                                diary.kernelTrace("Freed again by", twice.second())),
                        null));
    }

    /** The functions that led to kalloc or kfree. */
    private String callers(List<Integer> stack) {
        return stack.stream()
                .skip(1)
                .limit(3)
                .flatMap(address -> kernel.functionAt(address - 1).stream())
                .collect(Collectors.joining(" in "));
    }

    private static String frames(int count) {
        return count + (count == 1 ? " frame" : " frames");
    }
}
