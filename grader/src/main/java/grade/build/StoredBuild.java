package grade.build;

import grade.result.Note;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** A build that succeeded, as bytes for the cache. */
final class StoredBuild {
    /** Part of the cache's key. Change it with the layout, or with what a build makes of the same sources. */
    static final String FORMAT = "build 3";

    private StoredBuild() {}

    static byte[] write(BuiltSystem system, List<Note> repairs) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        writeNumber(bytes, system.cpus());
        List.of(system.bootDisk(), system.dataDisk(), system.kernel()).forEach(file -> writePart(bytes, file));
        writeNumber(bytes, system.programs().size());
        for (BuiltSystem.Program program : system.programs()) {
            writePart(bytes, program.name().getBytes(StandardCharsets.UTF_8));
            writePart(bytes, program.elf());
        }
        for (Note repair : repairs) {
            Stream.of(repair.id(), repair.text(), Objects.requireNonNullElse(repair.details(), ""))
                    .forEach(text -> writePart(bytes, text.getBytes(StandardCharsets.UTF_8)));
        }
        return bytes.toByteArray();
    }

    static Build read(byte[] stored) {
        ByteBuffer bytes = ByteBuffer.wrap(stored);
        int cpus = bytes.getInt();
        byte[] bootDisk = readPart(bytes);
        byte[] dataDisk = readPart(bytes);
        byte[] kernel = readPart(bytes);
        List<BuiltSystem.Program> programs = new ArrayList<>();
        for (int left = bytes.getInt(); left > 0; left--) {
            programs.add(new BuiltSystem.Program(readText(bytes), readPart(bytes)));
        }
        List<Note> repairs = new ArrayList<>();
        while (bytes.hasRemaining()) {
            repairs.add(new Note(readText(bytes), readText(bytes), readText(bytes)));
        }
        return CompilesGate.passed(
                new BuiltSystem(cpus, bootDisk, dataDisk, kernel, List.copyOf(programs)), List.copyOf(repairs));
    }

    private static void writeNumber(ByteArrayOutputStream bytes, int number) {
        bytes.writeBytes(ByteBuffer.allocate(Integer.BYTES).putInt(number).array());
    }

    private static void writePart(ByteArrayOutputStream bytes, byte[] part) {
        writeNumber(bytes, part.length);
        bytes.writeBytes(part);
    }

    private static byte[] readPart(ByteBuffer bytes) {
        byte[] part = new byte[bytes.getInt()];
        bytes.get(part);
        return part;
    }

    private static String readText(ByteBuffer bytes) {
        return new String(readPart(bytes), StandardCharsets.UTF_8);
    }
}
