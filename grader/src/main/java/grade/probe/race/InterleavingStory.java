package grade.probe.race;

import grade.guest.AddressSpace;
import grade.guest.Call;
import grade.guest.image.ElfImage;
import grade.guest.machine.CpuStepper.MemoryWord;
import grade.support.Internal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * One order of two CPUs' steps, in the words of a report.
 *
 * @param sentence tells of the lost update; empty if none was seen
 */
@Internal
public record InterleavingStory(String sentence, ElfImage kernel, List<ToldStep> steps) {
    private static final int MAX_STEPS = 40;

    /** {@code address} is that of the kernel's instruction. */
    public record ToldStep(int cpu, String action, int address) {}

    /** A write that rests on a read from before the other CPU's write. */
    private record LostUpdate(MemoryAccess read, MemoryAccess lost, MemoryAccess write) {}

    /** Where an update was lost, only the steps on such words are told. */
    static InterleavingStory of(List<MemoryAccess> log, ElfImage kernel) {
        List<LostUpdate> losses = lostUpdates(log);
        Set<Integer> words =
                losses.stream().map(loss -> loss.write().word().address()).collect(Collectors.toSet());
        List<ToldStep> steps = new ArrayList<>();
        for (MemoryAccess access : log) {
            ToldStep step = told(access, kernel);
            boolean spins =
                    steps.subList(Math.max(0, steps.size() - 2), steps.size()).contains(step);
            if ((words.isEmpty() || words.contains(access.word().address())) && !spins && steps.size() < MAX_STEPS) {
                steps.add(step);
            }
        }
        return new InterleavingStory(
                losses.stream().findFirst().map(loss -> sentence(loss, kernel)).orElse(""), kernel, steps);
    }

    private static List<LostUpdate> lostUpdates(List<MemoryAccess> log) {
        List<LostUpdate> losses = new ArrayList<>();
        Map<Integer, List<MemoryAccess>> byWord = new HashMap<>();
        for (MemoryAccess access : log) {
            List<MemoryAccess> earlier = byWord.computeIfAbsent(access.word().address(), word -> new ArrayList<>());
            if (access.write()) {
                lossBy(access, earlier).ifPresent(losses::add);
            }
            earlier.add(access);
        }
        return losses;
    }

    private static Optional<LostUpdate> lossBy(MemoryAccess write, List<MemoryAccess> earlier) {
        MemoryAccess lost = null;
        for (int i = earlier.size() - 1; i >= 0; i--) {
            MemoryAccess access = earlier.get(i);
            if (access.cpu() == write.cpu()) {
                // Putting back what it read, as with a variable that names the running CPU, updates nothing.
                return lost == null || access.write() || access.word().equals(write.word())
                        ? Optional.empty()
                        : Optional.of(new LostUpdate(access, lost, write));
            } else if (access.write()) {
                lost = access;
            }
        }
        return Optional.empty();
    }

    private static String sentence(LostUpdate loss, ElfImage kernel) {
        int cpu = loss.write().cpu();
        return "CPU " + cpu + " read " + valueOf(loss.read().word()) + " from "
                + nameOf(loss.read().word(), kernel) + ". CPU " + loss.lost().cpu() + " then wrote "
                + valueOf(loss.lost().word()) + " there, and CPU " + cpu + ", which had not seen that, wrote "
                + valueOf(loss.write().word()) + " over it.";
    }

    private static ToldStep told(MemoryAccess access, ElfImage kernel) {
        String value = valueOf(access.word());
        return new ToldStep(
                access.cpu(),
                (access.write() ? "writes " + value + " to " : "reads " + value + " from ")
                        + nameOf(access.word(), kernel),
                access.site().address());
    }

    private static String valueOf(MemoryWord word) {
        return Call.show(word.value() >>> Integer.numberOfTrailingZeros(word.mask()));
    }

    private static String nameOf(MemoryWord word, ElfImage kernel) {
        int address = AddressSpace.KERNEL_BASE + word.address() + Integer.numberOfTrailingZeros(word.mask()) / 8;
        return kernel.symbols().stream()
                .filter(symbol -> Integer.compareUnsigned(address - symbol.address(), symbol.size()) < 0)
                .findFirst()
                .map(symbol -> symbol.name() + (address == symbol.address() ? "" : "+" + (address - symbol.address())))
                .orElse("the word at " + Call.hex(address));
    }
}
