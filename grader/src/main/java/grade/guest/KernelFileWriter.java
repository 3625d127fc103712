package grade.guest;

import grade.guest.image.DiskFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.function.Predicate;

/**
 * Writes files through the running kernel, which knows its own disk format. The process that reads the console is
 * borrowed for that: it returns from its {@code read} into a loop on its stack that makes the calls we ask for, and
 * afterwards makes its {@code read} again.
 */
final class KernelFileWriter implements AutoCloseable {
    private static final int WRITE_ONLY_AND_CREATE = 0x201;
    private static final int CALL_TICKS = 200;
    private static final int TRAP_LENGTH = 2;

    // The loop's area, from its stack pointer: a return address, three arguments, and then these.
    private static final int NUMBER = 16;
    private static final int RESULT = 20;
    private static final int CODE = 32;
    private static final int BUFFER = 96;
    private static final int BUFFER_SIZE = 2048;

    private final Guest guest;
    private final Syscalls syscalls;
    private final Call borrowed;
    private final int length;
    private final int returnAddress;
    private final int area;

    /** The kernel would not do it. */
    static final class Refused extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Refused(String message) {
            super(message);
        }
    }

    KernelFileWriter(Guest guest, Syscalls syscalls) {
        this.guest = guest;
        this.syscalls = syscalls;
        guest.typeLine("");
        borrowed = await(call -> call.is("read") && call.argument(0) == 0, "read the console");
        length = borrowed.argument(2);
        returnAddress = space().readInt(borrowed.stackPointer());
        area = (borrowed.stackPointer() - BUFFER - BUFFER_SIZE - 64) & -4;
        store(area + CODE, loop());
        borrowed.replaceArgument(2, 0);
        space().writeInt(borrowed.stackPointer(), area + CODE);
        awaitLoop("come back from read");
    }

    /** Stops at a getpid, makes the call whose number we left for it, and leaves if that is 0. */
    private byte[] loop() {
        ByteBuffer code = ByteBuffer.allocate(BUFFER - CODE).order(ByteOrder.LITTLE_ENDIAN);
        code.put((byte) 0xbc).putInt(area); // mov $area, %esp
        code.put((byte) 0xb8).putInt(syscalls.numberOf("getpid")); // again: mov $getpid, %eax
        code.put(HexFormat.of().parseHex("cd40" + "8b4424")).put((byte) NUMBER); // int $0x40; mov NUMBER(%esp), %eax
        code.put(HexFormat.of().parseHex("85c0" + "7408" + "cd40")); // test %eax, %eax; jz out; int $0x40
        code.put(HexFormat.of().parseHex("894424")).put((byte) RESULT); // mov %eax, RESULT(%esp)
        code.put(HexFormat.of().parseHex("ebe9")); // jmp again
        code.put((byte) 0xbc).putInt(borrowed.stackPointer()); // out: mov $stack, %esp
        code.put((byte) 0xb8).putInt(syscalls.numberOf("read")); // mov $read, %eax
        code.put((byte) 0x68).putInt(borrowed.returnAddress() - TRAP_LENGTH); // push $trap
        return code.put((byte) 0xc3).array(); // ret
    }

    /** Creates a file, or replaces the start of one. */
    void write(DiskFile file) {
        int descriptor = call("open", text(0, file.path()), WRITE_ONLY_AND_CREATE, 0);
        byte[] content = file.content();
        for (int at = 0; at < content.length; at += BUFFER_SIZE) {
            byte[] part = Arrays.copyOfRange(content, at, Math.min(content.length, at + BUFFER_SIZE));
            store(area + BUFFER, part);
            if (call("write", descriptor, area + BUFFER, part.length) != part.length) {
                throw new Refused("would not write " + file.path());
            }
        }
        call("close", descriptor, 0, 0);
    }

    void remove(String path) {
        call("unlink", text(0, path), 0, 0);
    }

    /** Gives a file a second name, unless that is taken. */
    void link(String path, String name) {
        call("link", text(0, path), text(BUFFER_SIZE / 2, name), 0);
    }

    private int text(int offset, String text) {
        store(area + BUFFER + offset, (text + '\0').getBytes(StandardCharsets.ISO_8859_1));
        return area + BUFFER + offset;
    }

    private int call(String name, int... arguments) {
        for (int i = 0; i < arguments.length; i++) {
            space().writeInt(area + 4 + 4 * i, arguments[i]);
        }
        space().writeInt(area + NUMBER, syscalls.numberOf(name));
        awaitLoop("come back from " + name);
        return space().readInt(area + RESULT);
    }

    private void awaitLoop(String expected) {
        await(call -> call.is("getpid") && call.stackPointer() == area, expected);
    }

    private Call await(Predicate<Call> wanted, String expected) {
        long deadline = guest.deadlineIn(CALL_TICKS);
        while (true) {
            Event event = guest.next(deadline);
            if (event instanceof Event.Called called && wanted.test(called.call())) {
                return called.call();
            } else if (event instanceof Event.Crashed crash) {
                throw new Refused(crash.cause());
            } else if (event instanceof Event.TimeUp) {
                throw new Refused("did not let its shell " + expected);
            }
        }
    }

    private AddressSpace space() {
        return borrowed.process().space();
    }

    private void store(int address, byte[] bytes) {
        ByteBuffer words =
                ByteBuffer.wrap(Arrays.copyOf(bytes, bytes.length + 3)).order(ByteOrder.LITTLE_ENDIAN);
        for (int at = 0; at < bytes.length; at += 4) {
            space().writeInt(address + at, words.getInt(at));
        }
    }

    /** Lets the process go back to its {@code read}. */
    @Override
    public void close() {
        space().writeInt(borrowed.stackPointer(), returnAddress);
        borrowed.replaceArgument(2, length);
        space().writeInt(area + NUMBER, 0);
    }
}
