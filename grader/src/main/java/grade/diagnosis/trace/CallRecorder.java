package grade.diagnosis.trace;

import grade.guest.AddressSpace;
import grade.guest.Syscalls;
import grade.guest.SystemFiles;
import grade.guest.image.ElfImage;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Records what crosses between programs and the kernel: which program a process runs, its arguments, and its texts. */
final class CallRecorder {
    private static final int LONGEST_TEXT = 512;
    private static final int COMPARED_CODE = 192;

    final List<TracedCall> all = new ArrayList<>();

    private final Syscalls syscalls;
    private final SystemFiles submission;
    private final MemoryWriters writers;
    private final Map<String, Binary> programs = new HashMap<>();
    private final Binary foreign = new Binary(ElfImage.of(new byte[0]), false, false);

    CallRecorder(Syscalls syscalls, SystemFiles submission, MemoryWriters writers) {
        this.syscalls = syscalls;
        this.submission = submission;
        this.writers = writers;
    }

    /** By its code, since a probe may run under the name of a student's program. */
    Binary programIn(AddressSpace space) {
        for (String name : submission.ownPrograms()) {
            ElfImage elf = submission.program(name).orElseThrow();
            ElfImage.Symbol main = elf.symbol("main").orElse(new ElfImage.Symbol("", 0, 0));
            int length = Math.min(main.size(), COMPARED_CODE);
            if (length > 0 && Arrays.equals(elf.read(main.address(), length), space.read(main.address(), length))) {
                return programs.computeIfAbsent(name, key -> Binary.of(elf, submission));
            }
        }
        return foreign;
    }

    /** A fault has the number -1. */
    TracedCall begin(int number, Step trap, AddressSpace space, int esp) {
        Syscalls.Syscall syscall = syscalls.byNumber(number);
        TracedCall call = new TracedCall(
                syscall,
                syscalls.added().contains(syscall),
                trap,
                space,
                space.readInts(esp + 4, TracedCall.MAX_ARGUMENTS));
        call.argumentsAt = physical(space, esp + 4);
        for (int i = 0; i < TracedCall.MAX_ARGUMENTS; i++) {
            int value = call.arguments[i];
            call.passers[i] = writers.writerOf(call.argumentsAt + 4 * i, 4, value);
            if (i < syscall.arguments().size()
                    && (value < 0 || (value >= 1 << 24 && space.page(value).isEmpty()))) {
                call.oddArguments |= 1 << i;
            }
        }
        if (call.program().submitted && call.is("write")) {
            keepText(call, call.arguments[1], call.arguments[2]);
        } else if (call.program().submitted && (call.is("open") || call.is("exec"))) {
            keepText(call, call.arguments[0], 1);
        }
        if (number < 0
                && space.page(trap.value).filter(page -> !page.userWritable()).isPresent()) {
            int entry = space.entryAddress(trap.value);
            call.forbiddenBy = writers.writerOf(entry, 4, space.memory().readInt(entry));
        }
        all.add(call);
        return call;
    }

    /** What a read brought comes from its result, whether or not the kernel was traced. */
    void end(TracedCall call, Step result) {
        call.result = result;
        if (call.program().submitted && call.is("read")) {
            result.marks |= Step.INPUT;
            result.invocation.task.readsConsole |= call.arguments[0] == 0;
            byte[] bytes = call.space.read(call.arguments[1], Math.min(result.value, LONGEST_TEXT));
            for (int i = 0; i < bytes.length; i++) {
                writers.set(physical(call.space, call.arguments[1] + i), 1, bytes[i], result);
            }
            call.text = new String(bytes, StandardCharsets.ISO_8859_1);
        }
    }

    private void keepText(TracedCall call, int address, int length) {
        byte[] bytes = call.space.read(address, Math.min(length, LONGEST_TEXT));
        for (int i = 0; i < bytes.length; i++) {
            call.textWriters.add(writers.writerOf(physical(call.space, address + i), 1, bytes[i]));
        }
        call.text = new String(bytes, StandardCharsets.ISO_8859_1);
    }

    private static int physical(AddressSpace space, int address) {
        AddressSpace.Page page = space.page(address).orElse(null);
        return page == null ? Integer.MIN_VALUE : page.frame() + address - page.address();
    }
}
