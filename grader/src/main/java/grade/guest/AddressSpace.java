package grade.guest;

import grade.guest.machine.PhysicalMemory;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Memory as seen through one page directory. */
public record AddressSpace(PhysicalMemory memory, int directory) {
    public static final int PAGE_SIZE = 4096;
    public static final int KERNEL_BASE = 0x80000000;

    private static final int PRESENT = 1;
    private static final int USER_WRITABLE = 6;
    private static final int LARGE = 0x80;
    private static final int TABLE_SPAN = 1 << 22;

    /** One mapped page. */
    public record Page(int address, int frame, boolean userWritable) {}

    public static int pageOf(int address) {
        return address & -PAGE_SIZE;
    }

    /** How many pages a range of bytes touches. */
    public static int pagesSpanned(int address, int size) {
        return (int) ((address - pageOf(address) + (long) Math.max(size, 1) + PAGE_SIZE - 1) / PAGE_SIZE);
    }

    public Optional<Page> page(int address) {
        int table = directoryEntry(address);
        if ((table & PRESENT) == 0) {
            return Optional.empty();
        }
        int entry = (table & LARGE) != 0
                ? (table & -TABLE_SPAN) | pageOf(address & (TABLE_SPAN - 1)) | (table & 7)
                : memory.readInt(entryAddress(address));
        return (entry & PRESENT) == 0
                ? Optional.empty()
                : Optional.of(
                        new Page(pageOf(address), pageOf(entry), (table & entry & USER_WRITABLE) == USER_WRITABLE));
    }

    /** The physical address of the page-table entry of a mapped address. */
    public int entryAddress(int address) {
        return pageOf(directoryEntry(address)) + 4 * ((address >>> 12) & 1023);
    }

    private int directoryEntry(int address) {
        return memory.readInt(pageOf(directory) + 4 * (address >>> 22));
    }

    /** Every page mapped below the kernel, in order. */
    public List<Page> userPages() {
        List<Page> pages = new ArrayList<>();
        for (int base = 0; base != KERNEL_BASE; base += TABLE_SPAN) {
            if ((directoryEntry(base) & PRESENT) != 0) {
                for (int offset = 0; offset < TABLE_SPAN; offset += PAGE_SIZE) {
                    page(base + offset).ifPresent(pages::add);
                }
            }
        }
        return pages;
    }

    /** The frames of the page tables below the kernel. */
    public List<Integer> userTables() {
        return IntStream.range(0, KERNEL_BASE >>> 22)
                .map(table -> directoryEntry(table << 22))
                .filter(entry -> (entry & (PRESENT | LARGE)) == PRESENT)
                .mapToObj(AddressSpace::pageOf)
                .toList();
    }

    /** The bytes at an address, as far as they are mapped. */
    public byte[] read(int address, int length) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        while (bytes.size() < length) {
            int at = address + bytes.size();
            Optional<Page> page = page(at);
            if (page.isEmpty()) {
                break;
            }
            int offset = at - pageOf(at);
            bytes.writeBytes(
                    memory.read(page.get().frame() + offset, Math.min(length - bytes.size(), PAGE_SIZE - offset)));
        }
        return bytes.toByteArray();
    }

    /** Words in a row; those that are not mapped are 0. */
    public int[] readInts(int address, int count) {
        int[] words = new int[count];
        ByteBuffer.wrap(Arrays.copyOf(read(address, 4 * count), 4 * count))
                .order(ByteOrder.LITTLE_ENDIAN)
                .asIntBuffer()
                .get(words);
        return words;
    }

    public int readInt(int address) {
        return readInts(address, 1)[0];
    }

    /** Writes an aligned word, if it is mapped. */
    public void writeInt(int address, int value) {
        page(address).ifPresent(page -> memory.writeInt(page.frame() + address - page.address(), value));
    }

    /** The C string at an address, cut at 200 bytes. */
    public String readString(int address) {
        String text = new String(read(address, 200), StandardCharsets.UTF_8) + '\0';
        return text.substring(0, text.indexOf('\0'));
    }

    /** The innermost addresses, followed by the return addresses on the chain of frame pointers. */
    List<Integer> callers(List<Integer> innermost, int framePointer) {
        List<Integer> chain = new ArrayList<>(innermost);
        boolean kernel = framePointer < 0;
        for (int frame = framePointer; chain.size() < 12 && frame != 0 && (frame < 0) == kernel; ) {
            int[] link = readInts(frame, 2);
            if (link[1] == 0 || link[1] == -1) {
                break;
            }
            chain.add(link[1]);
            frame = Integer.compareUnsigned(link[0], frame) > 0 ? link[0] : 0;
        }
        return chain;
    }
}
