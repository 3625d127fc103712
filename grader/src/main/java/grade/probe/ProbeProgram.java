package grade.probe;

import grade.guest.Call;
import grade.guest.Syscalls;
import grade.guest.image.ElfImage;
import grade.support.GraderException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;

/** A compiled probe. Its layout is that of {@code probes/runtime/runtime.c}. */
final class ProbeProgram {
    private static final int MAX_CALLS = 32;
    private static final int TEXT_FIELD = 32;

    private final ElfImage elf;
    private final byte[] loadable;
    private final int settings;
    private final int checkpoint;
    private final int entry;

    ProbeProgram(byte[] compiled) {
        elf = ElfImage.of(compiled);
        loadable = elf.loadable();
        settings = elf.offsetOf(address("settings"), 4);
        checkpoint = address("checkpoint_return");
        entry = address("probe");
    }

    private int address(String symbol) {
        return elf.symbol(symbol)
                .orElseThrow(() -> new GraderException("a probe was linked without its " + symbol))
                .address();
    }

    ElfImage elf() {
        return elf;
    }

    int size() {
        return loadable.length;
    }

    byte[] configured(long seed, Syscalls syscalls, String variant, Naming naming) {
        ByteBuffer file =
                ByteBuffer.wrap(loadable.clone()).order(ByteOrder.LITTLE_ENDIAN).position(settings);
        file.putInt(Long.hashCode(seed));
        List<Integer> numbers = syscalls.numbers();
        for (int i = 0; i < MAX_CALLS; i++) {
            file.putInt(i < numbers.size() ? numbers.get(i) : Syscalls.MISSING);
        }
        for (String text : List.of(variant, Naming.pathOf(naming.child()), naming.firstArgument())) {
            file.put(Arrays.copyOf(text.getBytes(StandardCharsets.ISO_8859_1), TEXT_FIELD));
        }
        return file.array();
    }

    /** Whether a call is a checkpoint of this very program, and not a look-alike that the kernel ran in its place. */
    boolean isCheckpoint(Call call) {
        if (call.returnAddress() != checkpoint || !call.is("getpid")) {
            return false;
        }
        int length = elf.symbol("probe").map(ElfImage.Symbol::size).orElse(0);
        return Arrays.equals(call.process().space().read(entry, length), elf.read(entry, length));
    }
}
