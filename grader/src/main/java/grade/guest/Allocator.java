package grade.guest;

import static grade.guest.AddressSpace.KERNEL_BASE;
import static grade.guest.AddressSpace.PAGE_SIZE;

import grade.guest.image.ElfImage;
import grade.guest.machine.PhysicalMemory;
import grade.guest.machine.Registers;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The kernel's frame allocator. What is free is read from its list, so reference counts or other bookkeeping on top
 * change nothing. The history of {@code kalloc} and {@code kfree} only explains; it is kept where stops are cheap.
 */
public final class Allocator {
    private static final int RAM_SIZE = 512 << 20;
    private static final int SHORTEST_CREDIBLE_LIST = 1_000;
    private static final int MAX_WORDS_BEFORE_LINK = 8;

    private final Guest guest;
    private final int head;
    private final int linkOffset;
    private final Map<Integer, List<Integer>> allocatedBy = new HashMap<>();
    private final Map<Integer, List<Integer>> freedBy = new HashMap<>();
    private final Map<Integer, List<Integer>> openAllocations = new HashMap<>();
    private final Set<Integer> watchedReturns = new HashSet<>();
    private @Nullable DoubleFree doubleFree;

    /**
     * The list at one moment.
     *
     * @param numbers each free frame's address divided by the page size
     * @param damage how the list goes wrong, if it does
     */
    public record FreeFrames(BitSet numbers, @Nullable String damage) {
        public boolean holds(int frame) {
            return numbers.get(frame >>> 12);
        }
    }

    /** A frame that was given to {@code kfree} while it was already on the list, with the stacks of both callers. */
    public record DoubleFree(int frame, List<Integer> first, List<Integer> second) {}

    private Allocator(Guest guest, int head, int linkOffset) {
        this.guest = guest;
        this.head = head;
        this.linkOffset = linkOffset;
    }

    static Allocator find(Guest guest, ElfImage kernel) {
        List<Integer> inKmem = kernel.symbol("kmem").stream()
                .flatMap(kmem ->
                        IntStream.range(0, Math.min(kmem.size() / 4, 64)).mapToObj(i -> kmem.address() + 4 * i))
                .toList();
        // A student may have put fields of their own before the link.
        for (int words = 0; words <= MAX_WORDS_BEFORE_LINK; words++) {
            int offset = 4 * words;
            Optional<Allocator> found = longestList(guest, inKmem, offset)
                    .or(() -> longestList(guest, guest.kernelWords(Allocator::isFrame), offset));
            if (found.isPresent()) {
                return found.get();
            }
        }
        throw new Unobservable("the kernel's list of free frames cannot be found");
    }

    private static Optional<Allocator> longestList(Guest guest, List<Integer> heads, int linkOffset) {
        Allocator best = null;
        int longest = SHORTEST_CREDIBLE_LIST;
        for (int head : heads.subList(0, Math.min(heads.size(), 500))) {
            Allocator candidate = new Allocator(guest, head, linkOffset);
            int length = candidate.free().numbers().cardinality();
            if (length > longest) {
                best = candidate;
                longest = length;
            }
        }
        return Optional.ofNullable(best);
    }

    private static boolean isFrame(int kernelAddress) {
        return kernelAddress % PAGE_SIZE == 0 && Integer.compareUnsigned(kernelAddress - KERNEL_BASE, RAM_SIZE) < 0;
    }

    public FreeFrames free() {
        PhysicalMemory memory = guest.memory();
        BitSet numbers = new BitSet(RAM_SIZE / PAGE_SIZE);
        for (int link = memory.readInt(head - KERNEL_BASE);
                link != 0;
                link = memory.readInt(link - KERNEL_BASE + linkOffset)) {
            if (!isFrame(link)) {
                return new FreeFrames(
                        numbers, "a free frame was written to, so that its link now reads " + Call.hex(link));
            }
            int frame = link - KERNEL_BASE;
            if (numbers.get(frame / PAGE_SIZE)) {
                return new FreeFrames(numbers, "frame " + Call.hex(frame) + " is on it twice");
            }
            numbers.set(frame / PAGE_SIZE);
        }
        return new FreeFrames(numbers, null);
    }

    void recordHistory(ElfImage kernel, Breakpoints breakpoints) {
        kernel.symbol("kfree").ifPresent(kfree -> breakpoints.add(kfree.address(), this::onFree));
        kernel.symbol("kalloc")
                .ifPresent(kalloc -> breakpoints.add(kalloc.address(), entry -> {
                    List<Integer> stack = guest.stackAtEntry(entry);
                    openAllocations.put(entry.esp() + 4, stack);
                    if (watchedReturns.add(stack.get(1))) {
                        breakpoints.add(stack.get(1), this::onAllocated);
                    }
                }));
    }

    private void onAllocated(Registers registers) {
        List<Integer> stack = openAllocations.remove(registers.esp());
        if (stack != null) {
            allocatedBy.put(registers.eax() - KERNEL_BASE, stack);
            freedBy.remove(registers.eax() - KERNEL_BASE);
        }
    }

    private void onFree(Registers entry) {
        int frame = new AddressSpace(guest.memory(), entry.cr3()).readInt(entry.esp() + 4) - KERNEL_BASE;
        List<Integer> stack = guest.stackAtEntry(entry);
        List<Integer> earlier = freedBy.put(frame, stack);
        // A kernel that counts references calls kfree several times for one frame, and rightly.
        if (earlier != null && doubleFree == null && free().holds(frame)) {
            doubleFree = new DoubleFree(frame, earlier, stack);
        }
    }

    /** The stack that last allocated a frame; empty if that was not seen. */
    public List<Integer> allocatedBy(int frame) {
        return allocatedBy.getOrDefault(frame, List.of());
    }

    /** The stack that freed a frame; empty if that was not seen. */
    public List<Integer> freedBy(int frame) {
        return freedBy.getOrDefault(frame, List.of());
    }

    public Optional<DoubleFree> doubleFree() {
        return Optional.ofNullable(doubleFree);
    }
}
