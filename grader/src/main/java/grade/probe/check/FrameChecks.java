package grade.probe.check;

import static grade.guest.AddressSpace.PAGE_SIZE;

import grade.guest.AddressSpace;
import grade.guest.Allocator;
import grade.guest.Call;
import grade.guest.Guest;
import grade.guest.Unobservable;
import grade.guest.image.ElfImage;
import grade.support.Internal;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The checks of the allocator in one run: leaks, double frees, and frames freed under their owner. What is free is read
 * from the kernel's list. Where there is none, the probe takes all the memory that it can get, and its page table shows it.
 */
@Internal
public final class FrameChecks {
    private static final int SHOWN_LEAKS = 3;
    private static final int FEWEST_CREDIBLE_FRAMES = 1_000;

    private final @Nullable Allocator allocator;
    private final ElfImage kernel;
    private Allocator.FreeFrames census = new Allocator.FreeFrames(new BitSet(), null);
    private int censusTables;
    private int freeBefore;
    private BitSet before = new BitSet();

    public FrameChecks(Guest guest, ElfImage kernel) {
        this.kernel = kernel;
        allocator = allocatorOf(guest);
    }

    private static @Nullable Allocator allocatorOf(Guest guest) {
        try {
            return guest.allocator();
        } catch (Unobservable noList) {
            return null;
        }
    }

    public boolean seesFreeList() {
        return allocator != null;
    }

    /** The caller has taken every free frame, and mapped them from an address up. */
    public void takeCensus(AddressSpace space, int from) {
        BitSet numbers = new BitSet();
        String damage = null;
        for (AddressSpace.Page page : space.userPages()) {
            if (page.address() >= from) {
                damage = numbers.get(page.frame() >>> 12)
                        ? "frame " + Call.hex(page.frame()) + " is on it twice"
                        : damage;
                numbers.set(page.frame() >>> 12);
            }
        }
        if (numbers.cardinality() < FEWEST_CREDIBLE_FRAMES) {
            throw new Unobservable("the kernel has no list of free frames, and sbrk does not hand its frames out");
        }
        census = new Allocator.FreeFrames(numbers, damage);
        censusTables = space.userTables().size();
    }

    private Allocator.FreeFrames free() {
        return allocator == null ? census : allocator.free();
    }

    private int lost(Allocator.FreeFrames now) {
        return freeBefore - now.numbers().cardinality() - censusTables;
    }

    public void count() {
        Allocator.FreeFrames now = free();
        if (now.damage() == null || before.isEmpty()) {
            before = now.numbers();
            freeBefore = before.cardinality() + censusTables;
        }
    }

    /** How many fewer frames are free than when they were counted. A damaged list is not worth waiting for. */
    public int missing() {
        Allocator.FreeFrames now = free();
        return now.damage() == null ? lost(now) : 0;
    }

    public CheckResult noLeak() {
        Allocator.FreeFrames now = free();
        int lost = lost(now);
        if (now.damage() != null || lost < 0) {
            return damaged(
                    "leak",
                    now.damage() == null ? "it holds " + frames(-lost) + " that should be in use" : now.damage());
        }
        if (lost == 0) {
            return CheckResult.of(
                    "leak", true, "When the processes had ended, as many frames were free as before they began.");
        }
        BitSet gone = gone();
        Map<List<Integer>, Integer> byStack = new LinkedHashMap<>();
        Optional.ofNullable(allocator)
                .ifPresent(history -> gone.stream()
                        .forEach(number -> byStack.merge(history.allocatedBy(number * PAGE_SIZE), 1, Integer::sum)));
        byStack.remove(List.of());
        List<Map.Entry<List<Integer>, Integer>> largest = byStack.entrySet().stream()
                .sorted(Map.Entry.<List<Integer>, Integer>comparingByValue().reversed())
                .limit(SHOWN_LEAKS)
                .toList();
        String culprits = largest.stream()
                .map(entry -> entry.getValue() + " by " + callers(entry.getKey()))
                .collect(Collectors.joining("; "));
        return CheckResult.failed(
                "leak",
                frames(lost) + " leaked each time that the processes ran and ended."
                        + (culprits.isEmpty() ? "" : " Allocated and never freed: " + culprits + "."),
                largest.stream()
                        .map(entry ->
                                new CheckResult.KernelStack("Allocated " + frames(entry.getValue()), entry.getKey()))
                        .toArray(CheckResult.KernelStack[]::new));
    }

    /** The numbers of the frames that were free when they were counted, and are not now. */
    public BitSet gone() {
        BitSet gone = (BitSet) before.clone();
        gone.andNot(free().numbers());
        return gone;
    }

    public CheckResult stillAllocated(MarkedRegions.Region region) {
        Allocator.FreeFrames now = free();
        for (int frame : region.frames()) {
            if (now.holds(frame)) {
                List<Integer> stack = allocator == null ? List.of() : allocator.freedBy(frame);
                return CheckResult.failed(
                        "allocated",
                        "Frame " + Call.hex(frame) + " holds " + region
                                + " of a living parent, and is on the free list."
                                + (stack.isEmpty() ? "" : " It was freed by " + callers(stack) + "."),
                        new CheckResult.KernelStack("Freed by", stack));
            }
        }
        return now.damage() == null
                ? CheckResult.of("allocated", true, "The parent's frames stayed allocated.")
                : damaged("allocated", now.damage());
    }

    private CheckResult damaged(String label, String damage) {
        return doubleFree(label)
                .orElseGet(() -> CheckResult.failed(label, "The list of free frames is damaged: " + damage + "."));
    }

    /** The double free that lies behind a damaged list or a crash, if one was seen. */
    public Optional<CheckResult> doubleFree(String label) {
        return Optional.ofNullable(allocator)
                .flatMap(Allocator::doubleFree)
                .map(twice -> CheckResult.failed(
                        label,
                        "Frame " + Call.hex(twice.frame()) + " was freed twice: first by " + callers(twice.first())
                                + ", then by " + callers(twice.second()) + ".",
                        new CheckResult.KernelStack("First freed by", twice.first()),
                        new CheckResult.KernelStack("Freed again by", twice.second())));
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
