package grade.emulator;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;

/** A random instance of a {@link Form} with the state to run it in, as cases.s reads it. */
final class InstructionCase {
    static final int SIZE = 128;

    private static final String[] OUTCOME = {
        "gs", "fs", "es", "ds", "edi", "esi", "ebp", "frame", "ebx", "edx", "ecx", "eax", "vector", "error", "eip",
        "cs", "eflags", "esp", "ss", "cr2", "memory"
    };
    private static final int VECTOR = 12;
    private static final int PAGE_FAULT = 14;
    private static final int EFLAGS = 16;
    private static final int RESUME_FLAG = 1 << 16;
    /** Everything but the trap, nested-task, resume and virtual flags. */
    private static final int SAFE_FLAGS = 0x243ED7;

    private static final int ARITHMETIC_AND_DIRECTION = 0xCD5;
    private static final int[] EDGES = {0, 0x80, 0x100, 0x8000, 0x10000, 0x80000000, 32};
    private static final int[] SEGMENT_PREFIXES = {0x26, 0x2E, 0x36, 0x3E, 0x64, 0x65};
    private static final int[] SELECTORS = {0, 8, 0x10, 0x1B, 0x23, 0x33, 0x3B, 0x43, 0x4B, 0x53, 0x5B, 0x58, 0x63, 0x27
    };
    private static final int ECX = 1;
    private static final int EDX = 2;
    private static final int ESP = 4;

    private final Form form;
    private final Random random;
    private final ByteArrayOutputStream code = new ByteArrayOutputStream();
    private final int[] registers = new int[8];
    private final List<Integer> stack = new ArrayList<>();
    private final int flags;
    private final boolean inKernel;
    private boolean wide = true;
    private boolean wideAddresses = true;

    InstructionCase(Form form, Random random) {
        this.form = form;
        this.random = random;
        Arrays.setAll(registers, i -> value());
        flags = (random.nextInt() & ARITHMETIC_AND_DIRECTION) | 2;
        inKernel = form.has("kernel") && random.nextBoolean();
        if (form.has("stack")) {
            registers[ESP] = 0x40000400 + 4 * random.nextInt(256);
        }
        if (form.has("count")) {
            registers[ECX] = random.nextInt(random.nextBoolean() ? 4 : 1500);
            registers[6] &= random.nextBoolean() ? ~3 : -1;
            registers[7] &= random.nextBoolean() ? ~3 : -1;
        }
        if (form.has("jumps")) { // A jump to the very last address crashes QEMU 7.2.
            Arrays.setAll(registers, i -> registers[i] == -1 ? -16 : registers[i]);
        }
        if (form.has("dividend") && random.nextBoolean()) {
            registers[EDX] = random.nextInt(3) - 1;
        }
        code.write(0x90); // A region needs two instructions.
        prefixes();
        form.encoding().forEach(this::append);
    }

    private void prefixes() {
        if (!form.has("plain") && !form.has("stack")) {
            wide = form.has("wide") || random.nextInt(4) != 0;
            wideAddresses = random.nextInt(10) != 0;
            writeIf(!wide, 0x66);
            writeIf(!wideAddresses, 0x67);
            writeIf(random.nextInt(8) == 0, pick(SEGMENT_PREFIXES));
        }
    }

    private void append(String token) {
        switch (token) {
            case "/r" -> modRm(random.nextInt(8), random.nextBoolean() ? 3 : random.nextInt(3));
            case "/m" -> modRm(random.nextInt(8), random.nextInt(3));
            case "ib" -> write(value(), 1);
            case "iw" -> write(value(), 2);
            case "iz" -> write(value(), wide ? 4 : 2);
            case "address" -> write(value(), wideAddresses ? 4 : 2);
            case "near" -> write(random.nextBoolean() ? random.nextInt(128) : -40 - random.nextInt(80), 1);
            case "far" -> write(random.nextBoolean() ? random.nextInt(128) : random.nextInt(), 4);
            case "small" -> write(random.nextInt(17), 1);
            case "selector" -> write(pick(SELECTORS), 2);
            case "^selector" -> stack.add(pick(SELECTORS));
            case "^code" -> stack.add(random.nextBoolean() ? 0x1B : pick(SELECTORS));
            case "^data" -> stack.add(random.nextBoolean() ? 0x23 : pick(SELECTORS));
            case "^offset" -> stack.add(0x40000000 + random.nextInt(0x100));
            case "^flags" -> stack.add(random.nextInt() & SAFE_FLAGS);
            default -> {
                if (token.startsWith("/")) {
                    int mod = token.endsWith("m") || random.nextBoolean() ? random.nextInt(3) : 3;
                    modRm(token.charAt(1) - '0', mod);
                } else {
                    int spread = token.length() > 2 ? Integer.parseInt(token.substring(3)) : 1;
                    code.write(Integer.parseInt(token.substring(0, 2), 16) + random.nextInt(spread));
                }
            }
        }
    }

    private void modRm(int reg, int mod) {
        int base = random.nextInt(8);
        code.write((mod << 6) | (reg << 3) | base);
        if (mod != 3 && wideAddresses && base == ESP) {
            int sib = random.nextInt(256);
            code.write(sib);
            base = sib & 7;
        }
        if (mod == 2 || (mod == 0 && base == (wideAddresses ? 5 : 6))) {
            write(value(), wideAddresses ? 4 : 2);
        } else if (mod == 1) {
            write(value(), 1);
        }
    }

    /** Often next to the edge of a size or of a page. */
    private int value() {
        return switch (random.nextInt(4)) {
            case 0 -> pick(EDGES) + random.nextInt(3) - 1;
            case 1 -> (random.nextInt() & ~0xFFF) - random.nextInt(5);
            default -> random.nextInt();
        };
    }

    private int pick(int[] choices) {
        return choices[random.nextInt(choices.length)];
    }

    private void writeIf(boolean wanted, int prefix) {
        if (wanted) {
            code.write(prefix);
        }
    }

    private void write(int value, int size) {
        for (int i = 0; i < size; i++) {
            code.write(value >> (8 * i));
        }
    }

    byte[] toBytes() {
        ByteBuffer out =
                ByteBuffer.allocate(SIZE).order(ByteOrder.LITTLE_ENDIAN).put(code.toByteArray());
        while (out.position() < 32) {
            out.put((byte) 0xCC);
        }
        for (int register = 7; register >= 0; register--) {
            out.putInt(registers[register]);
        }
        out.putInt(flags)
                .putInt(inKernel ? 0x08 : 0x1B)
                .putInt(form.has("jumps") ? 1 : 0)
                .putInt(stack.size());
        stack.forEach(out::putInt);
        return out.array();
    }

    /** The defined part of the outcome that the guest left in this case's place. */
    String outcome(byte[] records, int index) {
        ByteBuffer in = ByteBuffer.wrap(records, index * SIZE, SIZE).order(ByteOrder.LITTLE_ENDIAN);
        if (form.has("torn") && in.getInt(in.position() + 4 * VECTOR) == PAGE_FAULT) {
            return "page fault, error " + in.getInt(in.position() + 4 * VECTOR + 4);
        }
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < OUTCOME.length; i++) {
            int value = in.getInt() & (i == EFLAGS ? ~(form.undefinedFlags() | RESUME_FLAG) : -1);
            text.append(OUTCOME[i])
                    .append('=')
                    .append(Integer.toHexString(value))
                    .append(' ');
        }
        return text.toString();
    }

    @Override
    public String toString() {
        return form.name() + " " + HexFormat.of().formatHex(code.toByteArray()) + (inKernel ? " in ring 0" : "")
                + ", eax to edi "
                + Arrays.stream(registers).mapToObj(Integer::toHexString).toList()
                + ", flags " + Integer.toHexString(flags)
                + ", stack " + stack.stream().map(Integer::toHexString).toList();
    }
}
