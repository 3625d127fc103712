package grade.guest.image;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;

/**
 * The code through which a program makes one system call: {@code mov $number, %eax}, then {@code int $0x40}. In assembly
 * those come first; a stub written in C has a few other instructions around them.
 *
 * @param numberAt the address of the number
 */
public record Stub(String name, int number, int address, int numberAt) {
    private static final byte MOVE_TO_EAX = (byte) 0xb8;
    private static final int MOVE_LENGTH = 5;
    private static final short TRAP = 0x40cd;
    private static final int SHORTEST = 8;
    private static final int LONGEST = 80;

    public static List<Stub> in(ElfImage program) {
        return program.symbols().stream()
                .filter(symbol -> symbol.size() <= LONGEST)
                .flatMap(symbol -> at(program, symbol).stream())
                .toList();
    }

    private static Optional<Stub> at(ElfImage program, ElfImage.Symbol symbol) {
        // A label in assembly has no size.
        ByteBuffer code = ByteBuffer.wrap(program.read(symbol.address(), Math.max(SHORTEST, symbol.size())))
                .order(ByteOrder.LITTLE_ENDIAN);
        int move = -1;
        for (int at = 0; at + Short.BYTES <= code.capacity(); at++) {
            if (move >= 0 && code.getShort(at) == TRAP) {
                return Optional.of(
                        new Stub(symbol.name(), code.getInt(move + 1), symbol.address(), symbol.address() + move + 1));
            }
            boolean movesNumber = code.get(at) == MOVE_TO_EAX
                    && at + MOVE_LENGTH <= code.capacity()
                    && code.getInt(at + 1) >>> Short.SIZE == 0;
            if (movesNumber && (at == 0 || symbol.size() > 0)) {
                move = at;
                at += MOVE_LENGTH - 1;
            }
        }
        return Optional.empty();
    }

    /** The loadable part of a program, with each stub's number translated for another kernel. */
    public static byte[] renumber(ElfImage program, ToIntFunction<Stub> numbers) {
        ByteBuffer file = ByteBuffer.wrap(program.loadable()).order(ByteOrder.LITTLE_ENDIAN);
        for (Stub stub : in(program)) {
            file.putInt(program.offsetOf(stub.numberAt(), Integer.BYTES), numbers.applyAsInt(stub));
        }
        return file.array();
    }
}
