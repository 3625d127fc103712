package grade.probe.check;

import static grade.guest.AddressSpace.PAGE_SIZE;
import static grade.guest.Call.hex;

import grade.guest.AddressSpace;
import grade.guest.GuestProcess;
import grade.result.Mapping;
import grade.support.GraderException;
import grade.support.Internal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The ranges of memory that a probe has marked, and the checks of who else maps their frames. */
@Internal
public final class MarkedRegions {
    private static final int MAX_PAGES = 64;
    private static final String UNMAPPED = "unmapped";

    private final Map<Integer, Region> bySlot = new HashMap<>();

    public record Region(String name, GuestProcess owner, int address, int size) {
        /** As the owner maps them now; 0 for a page that it has lost. */
        public List<Integer> frames() {
            return IntStream.range(0, Math.min(AddressSpace.pagesSpanned(address, size), MAX_PAGES))
                    .mapToObj(i -> owner.space()
                            .page(address + i * PAGE_SIZE)
                            .map(AddressSpace.Page::frame)
                            .orElse(0))
                    .toList();
        }

        @Override
        public String toString() {
            return "the object of " + size + " bytes at " + hex(address);
        }
    }

    public void mark(Checkpoint point) {
        bySlot.put(
                point.operand(0), new Region(point.text(), point.call().process(), point.operand(1), point.operand(2)));
    }

    public boolean ownedBy(GuestProcess process) {
        return bySlot.values().stream().anyMatch(region -> region.owner().equals(process));
    }

    public Region of(Checkpoint point) {
        Region region = bySlot.get(point.operand(0));
        if (region == null) {
            throw new GraderException(
                    "the probe checks the region in slot " + point.operand(0) + ", which it never marked");
        }
        return region;
    }

    public CheckResult sameFrames(Checkpoint point) {
        Region region = of(point);
        int address = point.operand(1);
        Mapping mapping = picture(region, point.space(), address, hex(address));
        String topic = "frames of " + point.operand(0);
        String start = "For " + region + " in the parent, the child has the address " + hex(address);
        List<Mapping.Page> pages = mapping.pages();
        for (int i = 0; i < pages.size(); i++) {
            Mapping.Page page = pages.get(i);
            if (!page.parentFrame().equals(page.childFrame())) {
                String which = pages.size() == 1 ? "That page" : "Page " + (i + 1) + " of " + pages.size();
                String found = page.childFrame() == null ? "is not mapped" : "leads to frame " + page.childFrame();
                String elsewhere = i > 0
                        ? ""
                        : find(region, point.space())
                                .map(at -> " The child has that frame at " + hex(at.address()) + ".")
                                .orElse("");
                return CheckResult.failed(
                                topic,
                                start + ". " + which + " " + found + "; the parent's frame is " + page.parentFrame()
                                        + "." + elsewhere)
                        .showing(mapping, i == 0 && elsewhere.isEmpty() ? UNMAPPED : "");
            }
        }
        return CheckResult.of(
                topic,
                true,
                start + ", and "
                        + (pages.size() == 1
                                ? "it leads to the parent's frame."
                                : "its " + pages.size() + " pages lead to the parent's frames."));
    }

    public CheckResult otherFrames(Checkpoint point) {
        List<Integer> frames = of(point).frames();
        boolean shared = point.space()
                .page(point.operand(1))
                .filter(AddressSpace.Page::userWritable)
                .map(page -> frames.contains(page.frame()))
                .orElse(false);
        return CheckResult.of(
                "own frames",
                !shared,
                shared
                        ? "The child can write to the parent's own frame, " + hex(frames.get(0)) + "."
                        : "The child cannot write to the parent's frame.");
    }

    public CheckResult mapped(Checkpoint point) {
        Region region = of(point);
        int lowest = point.operand(1);
        Optional<AddressSpace.Page> page = find(region, point.space());
        String frame = "the parent's frame " + hex(region.frames().get(0));
        if (page.isPresent() && page.get().address() >= lowest) {
            return CheckResult.of(
                    "mapped", true, "The child's page " + hex(page.get().address()) + " leads to " + frame + ".");
        }
        if (page.isPresent()) {
            return CheckResult.failed(
                    "mapped",
                    "The child has " + frame + " at " + hex(page.get().address()) + ", below " + hex(lowest) + ".");
        }
        // Pages far above the program are the likeliest attempt at a mapping.
        Optional<AddressSpace.Page> attempt = point.space().userPages().stream()
                .filter(high -> high.address() >= 1 << 28)
                .findFirst();
        String instead = attempt.map(
                        high -> " Its page " + hex(high.address()) + " leads to frame " + hex(high.frame()) + ".")
                .orElse(" Nothing is mapped above its program.");
        int shown = attempt.map(AddressSpace.Page::address).orElse(1 << 30);
        return CheckResult.failed(
                        "mapped", "No page of the child leads to " + frame + ", which holds " + region + "." + instead)
                .showing(picture(region, point.space(), shown, null), UNMAPPED);
    }

    /** The page, among those that lead to the region's first frame, after which the most of its frames follow. */
    public int mappedAddress(Checkpoint point) {
        List<Integer> frames = of(point).frames();
        AddressSpace space = point.space();
        return space.userPages().stream()
                .filter(page -> page.frame() == frames.get(0))
                .map(AddressSpace.Page::address)
                .max(Comparator.comparingLong(start -> IntStream.range(0, frames.size())
                        .filter(i -> space.page(start + i * PAGE_SIZE)
                                .filter(page -> page.frame() == frames.get(i))
                                .isPresent())
                        .count()))
                .orElse(0);
    }

    /** The highest page that leads to the region's first frame. */
    private static Optional<AddressSpace.Page> find(Region region, AddressSpace space) {
        int frame = region.frames().get(0);
        return space.userPages().stream()
                .filter(page -> frame != 0 && page.frame() == frame)
                .reduce((low, high) -> high);
    }

    private static Mapping picture(Region region, AddressSpace child, int address, @Nullable String givenAddress) {
        List<Integer> frames = region.frames();
        List<Mapping.Page> pages = new ArrayList<>();
        for (int i = 0; i < frames.size(); i++) {
            int childPage = AddressSpace.pageOf(address) + i * PAGE_SIZE;
            Optional<AddressSpace.Page> page = child.page(childPage);
            pages.add(new Mapping.Page(
                    hex(AddressSpace.pageOf(region.address()) + i * PAGE_SIZE),
                    hex(frames.get(i)),
                    hex(childPage),
                    page.map(found -> hex(found.frame())).orElse(null),
                    page.map(AddressSpace.Page::userWritable).orElse(false)));
        }
        return new Mapping(region.name(), region.size(), hex(region.address()), givenAddress, pages);
    }
}
