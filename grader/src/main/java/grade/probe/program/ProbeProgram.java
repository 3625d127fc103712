package grade.probe.program;

import grade.guest.ArgumentLayout;
import grade.guest.Call;
import grade.guest.Syscalls;
import grade.guest.image.ElfImage;
import grade.support.GraderException;
import grade.support.Internal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;

/** A compiled probe. Its layout is that of {@code probes/runtime/runtime.c}. */
@Internal
public final class ProbeProgram {
    private static final int MAX_CALLS = 32;
    private static final int TEXT_FIELD = 256;

    private final ElfImage elf;
    private final byte[] loadable;
    private final int settings;
    private final int checkpoint;
    private final int entry;

    public ProbeProgram(byte[] compiled) {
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

    public ElfImage elf() {
        return elf;
    }

    public int size() {
        return loadable.length;
    }

    public byte[] configured(long seed, SubmissionProfile profile, String variant) {
        ByteBuffer file =
                ByteBuffer.wrap(loadable.clone()).order(ByteOrder.LITTLE_ENDIAN).position(settings);
        file.putInt(Long.hashCode(seed));
        List<Integer> numbers = profile.syscalls().numbers();
        for (int i = 0; i < MAX_CALLS; i++) {
            file.putInt(i < numbers.size() ? numbers.get(i) : Syscalls.MISSING);
        }
        putText(file, variant + " " + String.join(" ", profile.ways()));
        ProgramLaunch launch = profile.launch();
        file.putInt(launch.arguments().size());
        putText(file, launch.childPath() + '\0' + String.join("\0", launch.arguments()));
        for (Syscalls.Syscall call : profile.syscalls().added()) {
            ArgumentLayout layout = profile.syscalls().layoutOf(call.name());
            for (int i = 0; i < ArgumentLayout.MAX_ARGUMENTS; i++) {
                int extra = i - call.arguments().size();
                file.putInt(layout.positionOf(i));
                file.putInt(
                        extra >= 0 && extra < layout.extras().size()
                                ? layout.extras().get(extra)
                                : 0);
            }
        }
        return file.array();
    }

    private static void putText(ByteBuffer file, String text) {
        file.put(Arrays.copyOf(text.getBytes(StandardCharsets.UTF_8), TEXT_FIELD - 1))
                .put((byte) 0);
    }

    /** Whether a call is a checkpoint of this very program, and not a look-alike that the kernel ran in its place. */
    public boolean isCheckpoint(Call call) {
        if (call.returnAddress() != checkpoint || !call.is("getpid")) {
            return false;
        }
        int length = elf.symbol("probe").map(ElfImage.Symbol::size).orElse(0);
        return Arrays.equals(call.process().space().read(entry, length), elf.read(entry, length));
    }
}
