package grade.build;

import grade.support.Internal;
import java.nio.file.Path;
import java.util.List;

/** The cross tools that probing needs. Safe to share between threads. */
public interface GuestTools {
    /**
     * Compiles and links freestanding 32-bit C into a program loaded at address 0 and entered at {@code main}, with the
     * sources' code in the order given, frame pointers and symbols. The result is cached by the content of the sources and of
     * the headers in the folders. Throws {@link grade.support.InputException} with the compiler's message.
     */
    byte[] compile(List<Path> sources, List<Path> includeFolders);

    /** The same, loaded at another address. */
    @Internal
    default byte[] compile(List<Path> sources, List<Path> includeFolders, int address) {
        return compile(sources, includeFolders);
    }

    /** {@code file:line} of each address, with the file named from the tree's root; "" where the ELF does not say. */
    List<String> locate(byte[] elf, List<Integer> addresses);

    /** A line of a function; the path is from the tree's root. */
    @Internal
    record SourceLine(String path, int line, String function) {}

    /** For each address its line, and then the lines of the calls that were inlined around it; none where the ELF does not say. */
    @Internal
    default List<List<SourceLine>> locateInlined(byte[] elf, List<Integer> addresses) {
        return addresses.stream().map(address -> List.<SourceLine>of()).toList();
    }
}
