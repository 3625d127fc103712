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
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The kernel's frame allocator. What is free is read from its list, so reference counts or other bookkeeping on top
 * change nothing. The history of {@code kalloc} and {@code kfree} only explains; it is kept where stops are cheap.
 */
public final class Allocator {
    private static final int RAM_SIZE = 512 << 20;
    private static final int SHORTEST_CREDIBLE_LIST = 1_000;
    private static final int MAX_CANDIDATES = 500;
    private static final int MAX_WORDS_BEFORE_LINK = 8;

    private final Guest guest;
    private final List<Integer> heads;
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

    private Allocator(Guest guest, List<Integer> heads, int linkOffset) {
        this.guest = guest;
        this.heads = heads;
        this.linkOffset = linkOffset;
    }

    /** By its shape, not its name: a variable that leads through thousands of frames. */
    static Allocator find(Guest guest, ElfImage kernel) {
        List<Integer> candidates = guest.kernelWords(Allocator::isFrame).stream()
                .limit(MAX_CANDIDATES)
                .toList();
        // A student may have put fields of their own before the link.
        for (int offset = 0; offset <= 4 * MAX_WORDS_BEFORE_LINK; offset += 4) {
            int head = 0;
            int longest = SHORTEST_CREDIBLE_LIST;
            for (int candidate : candidates) {
                int length = new Allocator(guest, List.of(candidate), offset)
                        .free()
                        .numbers()
                        .cardinality();
                if (length > longest) {
                    head = candidate;
                    longest = length;
                }
            }
            if (head != 0) {
                return new Allocator(guest, withNeighbours(head, kernel), offset);
            }
        }
        throw new Unobservable("the kernel's list of free frames cannot be found");
    }

    /** The head, and then the other words of its variable, which may hold a list for each CPU. */
    private static List<Integer> withNeighbours(int head, ElfImage kernel) {
        Stream<Integer> neighbours = kernel.symbols().stream()
                .filter(symbol -> Integer.compareUnsigned(head - symbol.address(), symbol.size()) < 0)
                .flatMap(symbol -> IntStream.range(0, symbol.size() / 4).mapToObj(i -> symbol.address() + 4 * i));
        return Stream.concat(Stream.of(head), neighbours)
                .distinct()
                .limit(MAX_CANDIDATES)
                .toList();
    }

    private static boolean isFrame(int kernelAddress) {
        return kernelAddress % PAGE_SIZE == 0 && Integer.compareUnsigned(kernelAddress - KERNEL_BASE, RAM_SIZE) < 0;
    }

    public FreeFrames free() {
        FreeFrames all = listAt(heads.get(0));
        for (int head : heads.subList(1, heads.size())) {
            FreeFrames more = isFrame(guest.memory().readInt(head - KERNEL_BASE)) ? listAt(head) : all;
            if (more.damage() == null) {
                all.numbers().or(more.numbers());
            }
        }
        return all;
    }

    private FreeFrames listAt(int head) {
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

    void recordHistory(ElfImage kernel, SharedBreakpoints breakpoints) {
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
