package grade.guest.image;

import grade.support.Internal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import net.fornwall.jelf.ElfFile;
import net.fornwall.jelf.ElfSegment;
import net.fornwall.jelf.ElfSymbol;
import net.fornwall.jelf.ElfSymbolTableSection;

/** A 32-bit ELF file. One that cannot be parsed has no segments and no symbols. */
public final class ElfImage {
    private static final int HEADER_SIZE = 52;
    private static final int SECTION_TABLE_OFFSET = 32;
    private static final int SECTION_SIZE_AND_COUNT = 46;
    private static final int SECTION_HEADER_SIZE = 40;
    private static final int MAX_SEGMENTS = 16;
    private static final int ENTRY_FIELD = 24;
    private static final int SHORT_JUMP = 0xeb;
    private static final int CALL = 0xe8;
    private static final int JUMP = 0xe9;

    private final byte[] bytes;
    private final List<Segment> segments;
    private final List<Symbol> symbols;

    /** A part of the file that is loaded. */
    public record Segment(int address, int offset, int fileSize, int memorySize, boolean writable) {}

    /** A named function or variable. */
    public record Symbol(String name, int address, int size) {}

    private ElfImage(byte[] bytes, List<Segment> segments, List<Symbol> symbols) {
        this.bytes = bytes;
        this.segments = segments;
        this.symbols = symbols;
    }

    public static ElfImage of(byte[] bytes) {
        List<Segment> segments = List.of();
        try {
            ElfFile elf = ElfFile.from(bytes);
            if (elf.is32Bits()) {
                segments = readSegments(elf, bytes.length);
                if (sectionsFit(bytes)) {
                    return new ElfImage(bytes, segments, readSymbols(elf));
                }
            }
        } catch (RuntimeException | AssertionError malformed) {
            // The library reports damage in many ways. What was read before it still holds.
        }
        return new ElfImage(bytes, segments, List.of());
    }

    private static List<Segment> readSegments(ElfFile elf, int length) {
        List<Segment> found = new ArrayList<>();
        for (int i = 0; i < Math.min(elf.e_phnum, MAX_SEGMENTS); i++) {
            ElfSegment segment = elf.getProgramHeader(i);
            if (segment.p_type != ElfSegment.PT_LOAD) {
                continue;
            }
            if (segment.p_offset < 0 || segment.p_filesz < 0 || segment.p_offset + segment.p_filesz > length) {
                return List.of();
            }
            found.add(new Segment(
                    (int) segment.p_vaddr,
                    (int) segment.p_offset,
                    (int) segment.p_filesz,
                    (int) segment.p_memsz,
                    segment.isWriteable()));
        }
        return found;
    }

    /** The library allocates whatever a section header asks for, so impossible sizes are kept from it. */
    private static boolean sectionsFit(byte[] bytes) {
        ByteBuffer file = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        if (file.getShort(SECTION_SIZE_AND_COUNT) != SECTION_HEADER_SIZE) {
            return false;
        }
        int noBits = 8;
        return IntStream.range(0, file.getChar(SECTION_SIZE_AND_COUNT + 2))
                .map(i -> file.getInt(SECTION_TABLE_OFFSET) + i * SECTION_HEADER_SIZE)
                .allMatch(at -> file.getInt(at + 4) == noBits
                        || Integer.compareUnsigned(file.getInt(at + 20), bytes.length) <= 0);
    }

    private static List<Symbol> readSymbols(ElfFile elf) {
        ElfSymbolTableSection table = elf.getSymbolTableSection();
        if (table == null) {
            return List.of();
        }
        List<Symbol> found = new ArrayList<>();
        for (ElfSymbol symbol : table.symbols) {
            if (symbol.getType() <= ElfSymbol.STT_FUNC && symbol.st_shndx > 0 && symbol.getName() != null) {
                found.add(new Symbol(symbol.getName(), (int) symbol.st_value, (int) symbol.st_size));
            }
        }
        return found;
    }

    public byte[] bytes() {
        return bytes.clone();
    }

    public List<Segment> segments() {
        return Collections.unmodifiableList(segments);
    }

    public List<Symbol> symbols() {
        return Collections.unmodifiableList(symbols);
    }

    public Optional<Symbol> symbol(String name) {
        return symbols.stream().filter(symbol -> symbol.name().equals(name)).findFirst();
    }

    /** The name of the function that holds an address. Labels in assembly have no size, and reach to the next symbol. */
    public Optional<String> functionAt(int address) {
        if (offsetOf(address, 1) < 0) {
            return Optional.empty();
        }
        return symbols.stream()
                .filter(symbol -> Integer.compareUnsigned(symbol.address(), address) <= 0)
                .max(Comparator.comparing(Symbol::address, Integer::compareUnsigned)
                        .thenComparing(Symbol::size))
                .map(Symbol::name);
    }

    /** Where in the file these loaded bytes are; -1 if they are not all in it. */
    public int offsetOf(int address, int length) {
        for (Segment segment : segments) {
            long within = Integer.toUnsignedLong(address - segment.address());
            if (within + length <= segment.fileSize()) {
                return segment.offset() + (int) within;
            }
        }
        return -1;
    }

    /** The bytes loaded at an address; none if they are not all in the file. */
    public byte[] read(int address, int length) {
        int offset = offsetOf(address, length);
        return offset < 0 ? new byte[0] : Arrays.copyOfRange(bytes, offset, offset + length);
    }

    /** Whether the code holds a direct call or jump to an address. */
    public boolean calls(int target) {
        return !places(target, false).isEmpty();
    }

    /** As {@link #calls}, but not from a function that nothing refers to, such as an unused one of the library. A
     * part that gcc has split off, as {@code main.cold}, may be entered anywhere, so it counts. */
    @Internal
    public boolean mayCall(int target) {
        return places(target, false).stream()
                .anyMatch(site -> functionAt(site)
                        .flatMap(this::symbol)
                        .filter(caller -> !caller.name().contains(".")
                                && caller.address() != file().getInt(ENTRY_FIELD)
                                && places(caller.address(), true).isEmpty())
                        .isEmpty());
    }

    /** The calls and jumps to an address, or loosely all that might lead there. */
    private List<Integer> places(int target, boolean loosely) {
        ByteBuffer file = file();
        List<Integer> found = new ArrayList<>();
        for (Segment segment : segments) {
            for (int at = 0; at + 4 <= segment.fileSize(); at++) {
                int word = file.getInt(segment.offset() + at);
                int opcode = at == 0 ? 0 : bytes[segment.offset() + at - 1] & 0xff;
                boolean branches = opcode == CALL || opcode == JUMP;
                int here = segment.address() + at;
                boolean shortJump = (opcode == SHORT_JUMP || opcode >> 4 == 7) && here + 1 + (byte) word == target;
                if (((branches || loosely) && here + 4 + word == target)
                        || (loosely && (word == target || shortJump))) {
                    found.add(here);
                }
            }
        }
        return found;
    }

    private ByteBuffer file() {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** The file without what follows its loaded parts: symbols and debug information. Offsets stay as they are. */
    public byte[] loadable() {
        if (segments.isEmpty()) {
            return bytes();
        }
        ByteBuffer header = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        int end = Math.max(HEADER_SIZE, header.getInt(28) + header.getChar(42) * header.getChar(44));
        for (Segment segment : segments) {
            end = Math.max(end, segment.offset() + segment.fileSize());
        }
        return Arrays.copyOf(bytes, Math.min(end, bytes.length));
    }
}
