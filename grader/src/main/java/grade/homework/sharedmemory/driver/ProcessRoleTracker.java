package grade.homework.sharedmemory.driver;

import grade.guest.AddressSpace;
import grade.guest.Call;
import grade.guest.GuestProcess;
import grade.support.Internal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Who is who in one run of dalle, told by behaviour: coMMa is the child that reads the console, and liSa the other one.
 */
@Internal
public final class ProcessRoleTracker {
    private static final int MAX_FRAMES = 256;
    private static final int MAX_CALLS = 100;
    private static final int NAME_LENGTH = 10;

    private final String dalleName;
    private final String folder;
    private final Map<GuestProcess, ProcessRecord> actors = new LinkedHashMap<>();
    private final List<Call> shares = new ArrayList<>();
    private final List<Call> lookups = new ArrayList<>();
    private final Set<Integer> objectFrames = new TreeSet<>();
    private final Set<Integer> sharedFrames = new TreeSet<>();
    private final List<Call> opens = new ArrayList<>();
    private @Nullable ProcessRecord dalle;
    private boolean dalleLeftEarly;

    public ProcessRoleTracker(String dalleName, String folder) {
        this.dalleName = dalleName;
        this.folder = folder;
    }

    /** Takes in a call, and returns its maker if that is dalle or one of its descendants. */
    Optional<ProcessRecord> observe(Call call) {
        GuestProcess process = call.process();
        if (dalle == null && process.program().equals(dalleName)) {
            dalle = actors.computeIfAbsent(process, ProcessRecord::new);
        }
        if (dalle == null || !(process.equals(dalle.process) || process.descendsFrom(dalle.process))) {
            return Optional.empty();
        }
        ProcessRecord actor = actors.computeIfAbsent(process, ProcessRecord::new);
        int framesKnown = actor.frames.size();
        actor.did(call);
        if (!actor.equals(dalle) && actor.frames.size() > framesKnown) {
            noteSharing(actor);
        }
        if (call.is("write") && !process.hasExeced()) {
            children().stream()
                    .filter(child -> process.descendsFrom(child.process))
                    .forEach(child -> child.wrote(call));
        } else if (call.is(InstalledPrograms.GET_CALL) && lookups.size() < MAX_CALLS) {
            lookups.add(call);
        } else if (call.is("open") && opens.size() < MAX_CALLS) {
            opens.add(call);
        } else if (actor.equals(dalle) && call.is(InstalledPrograms.SHARE_CALL) && shares.size() < MAX_CALLS) {
            shares.add(call);
        } else if (actor.equals(dalle) && call.is("fork")) {
            shares.forEach(share -> noteFrames(process.space(), share.argument(1), share.argument(2)));
        }
        return Optional.of(actor);
    }

    /** A process has called exit, or returned from main. */
    void ended(ProcessRecord actor) {
        actor.exited = true;
        if (actor.equals(dalle)) {
            // A child that was killed ends unseen, so enough waits are proof too.
            boolean allEnded =
                    actor.waits >= children().size() || children().stream().allMatch(child -> child.process.ended());
            dalleLeftEarly = children().size() < 2 || !allEnded;
        }
    }

    private void noteFrames(AddressSpace space, int address, int size) {
        for (int i = 0; i < AddressSpace.pagesSpanned(address, size) && i < MAX_FRAMES && address >= 0; i++) {
            space.page(address + i * AddressSpace.PAGE_SIZE).ifPresent(page -> objectFrames.add(page.frame()));
        }
    }

    Optional<ProcessRecord> actorOf(GuestProcess process) {
        return Optional.ofNullable(actors.get(process));
    }

    public Optional<ProcessRecord> dalle() {
        return Optional.ofNullable(dalle);
    }

    public boolean dalleLeftEarly() {
        return dalleLeftEarly;
    }

    /** The descendants of dalle that run a program of their own. */
    public List<ProcessRecord> children() {
        return actors.values().stream()
                .filter(actor -> !actor.equals(dalle) && actor.process.hasExeced())
                .toList();
    }

    public Optional<ProcessRecord> comma() {
        return children().stream().filter(child -> child.readsConsole).findFirst();
    }

    /** Known once coMMa is, or once it has opened a file. */
    public Optional<ProcessRecord> lisa() {
        return children().stream()
                .filter(child -> !child.readsConsole)
                .filter(child -> comma().isPresent()
                        || opens.stream().anyMatch(open -> open.process().equals(child.process)))
                .findFirst();
    }

    public long objectsShared() {
        return shares.stream().map(Call::text).distinct().count();
    }

    /** Whether dalle shared a name that no child asked for. */
    public boolean leftAnObjectUnfetched() {
        return lookups.size() < MAX_CALLS
                && shares.stream()
                        .anyMatch(share -> lookups.stream()
                                .noneMatch(lookup -> lookup.text().equals(share.text())));
    }

    /** The first of the homework's calls that failed. Programs seldom check, and then go wrong far from the cause. */
    Optional<Call> refused() {
        return Stream.concat(shares.stream(), lookups.stream())
                .filter(call -> call.result().orElse(0) < 0)
                .findFirst();
    }

    String describeRefusal(Call call) {
        return "In " + nameOf(call.process()) + ", " + call + " returned "
                + Call.show(call.result().orElse(0))
                + namesakeOf(call)
                        .map(name -> ": cut to " + NAME_LENGTH + " characters, that is the same name as "
                                + RunEvidence.quote(name))
                        .orElse("")
                + ".";
    }

    private Optional<String> namesakeOf(Call call) {
        String name = call.text();
        return shares.stream()
                .takeWhile(share -> shares.contains(call) && !share.equals(call))
                .map(Call::text)
                .filter(other -> !other.equals(name) && other.regionMatches(0, name, 0, NAME_LENGTH))
                .findFirst();
    }

    /** The frames of dalle's objects, and any others that are shared. Students often give too small a size, so all of each counts. */
    Set<Integer> watchedFrames() {
        Set<Integer> frames = new TreeSet<>(objectFrames);
        frames.addAll(sharedFrames());
        return frames;
    }

    /** The frames that a child has in common with dalle's objects or with the other child. */
    public Set<Integer> sharedFrames() {
        return sharedFrames;
    }

    /** An ended child's frames may have been given to the next one, so of those only dalle's own count. */
    private void noteSharing(ProcessRecord child) {
        child.frames.stream().filter(objectFrames::contains).forEach(sharedFrames::add);
        for (ProcessRecord other : children()) {
            if (!other.equals(child)) {
                child.frames.stream()
                        .filter(frame -> other.frames.contains(frame)
                                && (!other.process.ended() || objectFrames.contains(frame)))
                        .limit(Math.max(0, MAX_FRAMES - sharedFrames.size()))
                        .forEach(sharedFrames::add);
            }
        }
    }

    /** The paths given to open, as they were spelled. */
    public List<String> pathsTried() {
        return opens.stream().map(Call::text).toList();
    }

    /** Each successful opening of one of our two texts, by its absolute path. */
    public List<String> textsOpened() {
        return opens.stream()
                .filter(open -> open.result().orElse(-1) >= 0)
                .map(open -> InputTexts.resolve(folder, open.text()))
                .filter(List.of(InputTexts.DEFAULT_FILE, InputTexts.OTHER_FILE)::contains)
                .toList();
    }

    String nameOf(GuestProcess process) {
        if (process.hasExeced()) {
            return process.program();
        }
        return dalle != null && process.descendsFrom(dalle.process) ? "a child of " + dalleName : "the shell";
    }
}
