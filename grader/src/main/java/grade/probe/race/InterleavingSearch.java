package grade.probe.race;

import grade.guest.AddressSpace;
import grade.guest.Guest;
import grade.guest.Unobservable;
import grade.guest.image.ElfImage;
import grade.guest.machine.CpuStepper;
import grade.guest.machine.CpuStepper.MemoryWord;
import grade.guest.machine.Registers;
import grade.probe.check.CheckResult;
import grade.probe.check.Checkpoint;
import grade.support.Internal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The host's half of {@code interleave} in the probes' runtime. Two processes run one function on two CPUs, round after
 * round. The first rounds run one after the other, and show which words both use. Each later round holds one CPU before
 * a write to such a word while the other runs, and then both CPUs before one each. Every order is one that a real machine
 * allows, and only the probe's own checks judge it.
 */
@Internal
public final class InterleavingSearch {
    /** The replies, as the runtime numbers them. */
    private static final int NOT_YET = 0;

    private static final int RAN = 1;
    private static final int NO_MORE = 2;

    /** The first also pays for whatever a kernel does only once. */
    private static final int PLAIN_ROUNDS = 2;

    private static final int MAX_ORDERS = 400;
    private static final int MAX_POLLS = 2_000;
    private static final int LONGEST_CALL = 200_000;

    private final Guest guest;
    private final CpuStepper stepper;
    private final ElfImage kernel;
    private final Deque<HeldWrites> orders = new ArrayDeque<>();
    private final List<MemoryAccess> log = new ArrayList<>();
    private Set<Integer> contested = Set.of();
    private @Nullable AddressSpace partner;
    private int partnerFlag;
    private int patience = LONGEST_CALL;
    private int rounds;
    private int polls;

    /** The writes before which the two CPUs are held. */
    private record HeldWrites(
            @Nullable MemoryAccess first, @Nullable MemoryAccess second) {}

    public InterleavingSearch(Guest guest, ElfImage kernel) {
        this.guest = guest;
        this.kernel = kernel;
        stepper = guest.stepper();
    }

    /** The caller is the second process. It waits for the word at the first operand to be set, and clears it when done. */
    public void join(Checkpoint point) {
        partner = point.space();
        partnerFlag = point.operand(0);
    }

    /** Replies whether the second process has yet to finish its round. */
    public void tellIfBusy(Checkpoint point) {
        point.reply(partner == null ? 0 : partner.readInt(partnerFlag));
    }

    /** Runs the function at the first operand in the next order, if both processes have a CPU. Empty until the last. */
    public Optional<CheckResult> nextRound(Checkpoint point) {
        if (rounds >= PLAIN_ROUNDS && orders.isEmpty()) {
            point.reply(NO_MORE);
            log.clear();
            return Optional.of(CheckResult.of(
                    "interleaving",
                    true,
                    contested.isEmpty()
                            ? "On two CPUs at once, the calls wrote no word that the other used."
                            : "That held in all " + rounds + " orders of the two CPUs' steps that were tried."));
        }
        AddressSpace other = partner;
        OptionalInt first = cpuWhere(now -> now.cr3() == point.space().directory());
        OptionalInt second = cpuWhere(now -> other != null && now.inUserMode() && now.cr3() == other.directory());
        if (other == null || first.isEmpty() || second.isEmpty()) {
            if (++polls > MAX_POLLS) {
                throw new Unobservable("the kernel never ran two processes on two CPUs at once");
            }
            point.reply(NOT_YET);
        } else {
            polls = 0;
            point.reply(RAN);
            other.writeInt(partnerFlag, 1);
            run(point.operand(0), first.getAsInt(), second.getAsInt());
        }
        return Optional.empty();
    }

    private OptionalInt cpuWhere(Predicate<Registers> test) {
        return IntStream.range(0, stepper.cpus())
                .filter(cpu -> test.test(stepper.registers(cpu)))
                .findFirst();
    }

    private void run(int function, int firstCpu, int secondCpu) {
        int panic = kernel.symbol("panic").map(ElfImage.Symbol::address).orElse(-1);
        SteppedCall first = new SteppedCall(stepper, guest.memory(), firstCpu, panic, this::watches, log::add);
        SteppedCall second = new SteppedCall(stepper, guest.memory(), secondCpu, panic, this::watches, log::add);
        log.clear();
        if (!first.enter(function, LONGEST_CALL) || !second.enter(function, LONGEST_CALL)) {
            throw new Unobservable("the kernel's system calls cannot be followed one instruction at a time");
        }
        if (++rounds <= PLAIN_ROUNDS) {
            boolean returned = first.finish(LONGEST_CALL) && second.finish(LONGEST_CALL);
            if (rounds == PLAIN_ROUNDS) {
                if (!returned) {
                    throw new Unobservable("the call waits for an interrupt, so its steps cannot be put in order");
                }
                patience = 2 * Math.max(first.steps(), second.steps());
                plan(firstCpu);
            }
            log.clear();
            return;
        }
        HeldWrites order = orders.remove();
        first.runUntil(order.first(), patience);
        if (!second.runUntil(order.second(), patience) && order.second() != null) {
            // The first CPU keeps it from this write, and so from the later ones.
            orders.removeIf(later -> Objects.equals(later.first(), order.first()));
        }
        first.finish(patience);
        // What is still unfinished after this sleeps in the kernel, and goes on when the machine does.
        second.finish(patience);
        first.finish(patience);
    }

    private boolean watches(int address) {
        return rounds <= PLAIN_ROUNDS || contested.contains(address);
    }

    private void plan(int firstCpu) {
        List<MemoryAccess> ofFirst =
                log.stream().filter(access -> access.cpu() == firstCpu).toList();
        List<MemoryAccess> ofSecond =
                log.stream().filter(access -> access.cpu() != firstCpu).toList();
        List<MemoryAccess> firstWrites = writesReadBy(ofFirst, ofSecond);
        List<MemoryAccess> secondWrites = writesReadBy(ofSecond, ofFirst);
        contested = firstWrites.stream().map(write -> write.word().address()).collect(Collectors.toSet());
        firstWrites.forEach(write -> orders.add(new HeldWrites(write, null)));
        firstWrites.stream()
                .flatMap(one -> secondWrites.stream().map(other -> new HeldWrites(one, other)))
                .limit(MAX_ORDERS)
                .forEach(orders::add);
    }

    private static List<MemoryAccess> writesReadBy(List<MemoryAccess> own, List<MemoryAccess> others) {
        Set<MemoryWord> read = others.stream()
                .filter(access -> !access.write())
                .map(MemoryAccess::word)
                .collect(Collectors.toSet());
        return own.stream()
                .filter(access -> access.write() && read.stream().anyMatch(access.word()::overlaps))
                .toList();
    }

    /** What the two CPUs did in the round that the probe is now checking; nothing if neither was held. */
    public InterleavingStory lastRound() {
        return InterleavingStory.of(log, kernel);
    }
}
