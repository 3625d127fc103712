package grade.diagnosis.trace;

import grade.guest.SystemFiles;
import grade.guest.image.ElfImage;
import grade.support.Internal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The kernel or a program, as routines. */
@Internal
public final class Binary {
    private static final byte CALL = (byte) 0xe8;
    private static final int LONGEST_WRAPPER = 48;

    public final ElfImage elf;
    public final boolean kernel;

    /** Whether the student built it. A probe's code is followed, and never shown. */
    public final boolean submitted;

    private final NavigableMap<Integer, Routine> routines = new TreeMap<>();

    Binary(ElfImage elf, boolean kernel, boolean submitted) {
        this.elf = elf;
        this.kernel = kernel;
        this.submitted = submitted;
        NavigableMap<Integer, String> names = new TreeMap<>(Map.of(Integer.MIN_VALUE, ""));
        elf.symbols().forEach(symbol -> names.put(symbol.address(), symbol.name()));
        int end = Integer.MAX_VALUE;
        for (Map.Entry<Integer, String> name : names.descendingMap().entrySet()) {
            routines.put(name.getKey(), new Routine(this, name.getValue(), name.getKey(), end));
            end = name.getKey();
        }
        if (kernel) {
            countCallers();
        }
    }

    /** A binary of which no run is known. */
    public static Binary of(ElfImage elf, SystemFiles submission) {
        boolean kernel = elf.equals(submission.kernel());
        boolean program = submission.ownPrograms().stream()
                .anyMatch(name -> submission.program(name).filter(elf::equals).isPresent());
        Binary binary = new Binary(elf, kernel, kernel || program);
        if (program) {
            submission.program("init").or(() -> submission.program("sh")).ifPresent(binary::markLibrary);
        }
        return binary;
    }

    private void countCallers() {
        Set<List<Routine>> pairs = new HashSet<>();
        for (ElfImage.Segment segment : elf.segments()) {
            ByteBuffer code = ByteBuffer.wrap(elf.read(segment.address(), segment.fileSize()))
                    .order(ByteOrder.LITTLE_ENDIAN);
            for (int at = 0; at + 5 <= code.limit(); at++) {
                Routine callee =
                        code.get(at) == CALL ? routines.get(segment.address() + at + 5 + code.getInt(at + 1)) : null;
                if (callee != null && pairs.add(List.of(routineAt(segment.address() + at), callee))) {
                    callee.callers++;
                    callee.helper = callee.isLibrary();
                }
            }
        }
    }

    public Routine routineAt(int address) {
        return Objects.requireNonNull(routines.floorEntry(address)).getValue();
    }

    public Stream<Routine> routines() {
        return routines.values().stream();
    }

    /** For a function that the compiler has inlined somewhere, and may also have kept whole. */
    public boolean hasHelper(String name) {
        return routines.values().stream().anyMatch(routine -> routine.helper && routine.name.equals(name));
    }

    /** In a program, what a stock program has too. */
    private void markLibrary(ElfImage stock) {
        int entry = elf.symbol("main").map(ElfImage.Symbol::address).orElse(-1);
        Map<String, Integer> sizes = new TreeMap<>();
        stock.symbols().forEach(symbol -> sizes.put(symbol.name(), symbol.size()));
        for (ElfImage.Symbol symbol : elf.symbols()) {
            if (symbol.address() != entry && sizes.getOrDefault(symbol.name(), -1) == symbol.size()) {
                routineAt(symbol.address()).helper = true;
            }
        }
    }

    /** In a kernel: ordinary code that serves several calls, what only the library runs, leaves with several callers, and wrappers. */
    void markHelpers() {
        for (Routine routine : routines.values()) {
            routine.helper |= routine.ran
                    && ((routine.ordinary && routine.servesSeveralCalls)
                            || !routine.ranOutsideLibrary
                            || (!routine.callsOthers && routine.callers > 1)
                            || (routine.callsOthers
                                    && routine.end - routine.start <= LONGEST_WRAPPER
                                    && !routine.branches));
        }
    }
}
