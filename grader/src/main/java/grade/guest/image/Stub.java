package grade.guest.image;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;

/** The three instructions through which a program makes one system call: {@code mov $number, %eax; int $0x40; ret}. */
public record Stub(String name, int number, int address) {
    private static final int LENGTH = 8;

    public static List<Stub> in(ElfImage program) {
        List<Stub> stubs = new ArrayList<>();
        for (ElfImage.Symbol symbol : program.symbols()) {
            ByteBuffer code =
                    ByteBuffer.wrap(program.read(symbol.address(), LENGTH)).order(ByteOrder.LITTLE_ENDIAN);
            if (code.capacity() == LENGTH && code.get(0) == (byte) 0xb8 && code.getShort(5) == 0x40cd) {
                stubs.add(new Stub(symbol.name(), code.getInt(1), symbol.address()));
            }
        }
        return stubs;
    }

    /** The loadable part of a program, with each stub's number translated for another kernel. */
    public static byte[] renumber(ElfImage program, ToIntFunction<Stub> numbers) {
        ByteBuffer file = ByteBuffer.wrap(program.loadable()).order(ByteOrder.LITTLE_ENDIAN);
        for (Stub stub : in(program)) {
            file.putInt(program.offsetOf(stub.address(), LENGTH) + 1, numbers.applyAsInt(stub));
        }
        return file.array();
    }
}
