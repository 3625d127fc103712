package grade.intake;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.ZipEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;

/** Builds zips as students' systems make them, and as no honest tool does. */
public final class Zips {
    private static final int FILE = 0100644;
    private static final int SCRIPT = 0100755;
    private static final int LINK = 0120777;
    private static final int NO_MODE = 0;

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Item(String name, byte[] content, int mode, int declaredSize) {
        Item(String name, byte[] content, int mode) {
            this(name, content, mode, content.length);
        }

        Item named(String other) {
            return new Item(other, content, mode, declaredSize);
        }
    }

    private final List<Item> items = new ArrayList<>();
    private Charset names = UTF_8;
    private boolean backslashes;

    private Zips() {}

    public static Zips empty() {
        return new Zips();
    }

    /** The folder's files at the top of a zip, as {@code zip -r} stores them. */
    public static Zips of(Path folder) {
        Zips zips = new Zips();
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
                boolean runs = Files.getPosixFilePermissions(file).contains(PosixFilePermission.OWNER_EXECUTE);
                zips.items.add(
                        new Item(folder.relativize(file).toString(), Files.readAllBytes(file), runs ? SCRIPT : FILE));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return zips;
    }

    /** The least that counts as a tree, with a script. It does not build. */
    public static Zips tinyTree() {
        return empty().file("Makefile", "all:\n\ttools/stamp.sh\n")
                .file("kernel/main.c", "int main(void)\n{\n\treturn 0;\n}\n")
                .file("user/hello.c", "// ćao\nint main(void)\n{\n\treturn 1;\n}\n")
                .script("tools/stamp.sh", "#!/bin/sh\necho stamped\n");
    }

    public Zips file(String name, String text) {
        return file(name, text.getBytes(UTF_8));
    }

    public Zips file(String name, byte[] content) {
        return add(new Item(name, content, FILE));
    }

    public Zips script(String name, String text) {
        return add(new Item(name, text.getBytes(UTF_8), SCRIPT));
    }

    public Zips link(String name, String target) {
        return add(new Item(name, target.getBytes(UTF_8), LINK));
    }

    public Zips without(String name) {
        items.removeIf(item -> item.name().equals(name));
        return this;
    }

    public Zips with(Zips other) {
        items.addAll(other.items);
        return this;
    }

    /** Moves everything so far into a folder. */
    public Zips in(String folder) {
        return changing(item -> item.named(folder + "/" + item.name()));
    }

    /** A file of zeros, which packs a thousandfold. */
    public Zips bomb(String name, int megabytes) {
        return file(name, new byte[megabytes << 20]);
    }

    /** A bomb that claims to be of 100 bytes. */
    public Zips lyingBomb(String name, int megabytes) {
        return add(new Item(name, new byte[megabytes << 20], FILE, 100));
    }

    public Zips emptyFiles(int count) {
        for (int number = 0; number < count; number++) {
            file("notes/" + number, "");
        }
        return this;
    }

    /** Backslashes, a legacy code page, no run bits, CRLF, byte-order marks on C files and UTF-16 headers. */
    public Zips fromWindows() {
        names = Charset.forName("IBM852");
        backslashes = true;
        return changing(item -> new Item(item.name(), asWindowsSavesIt(item), NO_MODE))
                .file("Thumbs.db", "\0");
    }

    /** Decomposed names, and Finder's files beside every one of the student's. */
    public Zips fromMac() {
        changing(item -> item.named(Normalizer.normalize(item.name(), Normalizer.Form.NFD)));
        for (Item item : List.copyOf(items)) {
            file("__MACOSX/" + item.name().replaceFirst("([^/]+)$", "._$1"), "\0\5\26\7");
        }
        return file(".DS_Store", "\0\0\0\1Bud1");
    }

    /** A zip that holds only this one. */
    public Zips zippedAgain(String name) {
        return empty().file(name, bytes());
    }

    /** With every entry marked as encrypted. */
    public byte[] encrypted() {
        return patched(record -> record.put(8, (byte) (record.get(8) | 1)));
    }

    public byte[] withWrongChecksums() {
        return patched(record -> record.putInt(16, ~record.getInt(16)));
    }

    public byte[] withMethod(int method) {
        return patched(record -> record.putShort(10, (short) method));
    }

    public Path write(Path file) {
        try {
            return Files.write(file, bytes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public byte[] bytes() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipArchiveOutputStream zip = new ZipArchiveOutputStream(bytes)) {
            zip.setEncoding(names.name());
            for (Item item : items) {
                byte[] packed = deflated(item.content());
                zip.addRawArchiveEntry(entry(item, packed.length), new ByteArrayInputStream(packed));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private ZipArchiveEntry entry(Item item, int packedSize) {
        String name = backslashes ? item.name().replace('/', '\\') : item.name();
        ZipArchiveEntry entry = new ZipArchiveEntry(name) {
            /** The library would turn backslashes round. */
            @Override
            public String getName() {
                return name;
            }
        };
        CRC32 crc = new CRC32();
        crc.update(item.content());
        entry.setMethod(ZipEntry.DEFLATED);
        entry.setCrc(crc.getValue());
        entry.setSize(item.declaredSize());
        entry.setCompressedSize(packedSize);
        entry.setTime(1_684_000_000_000L);
        if (item.mode() != NO_MODE) {
            entry.setUnixMode(item.mode());
        }
        return entry;
    }

    private static byte[] deflated(byte[] content) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        Deflater deflater = new Deflater(Deflater.BEST_SPEED, true);
        try (DeflaterOutputStream out = new DeflaterOutputStream(packed, deflater)) {
            out.write(content);
        } finally {
            deflater.end();
        }
        return packed.toByteArray();
    }

    private static byte[] asWindowsSavesIt(Item item) {
        if (new String(item.content(), ISO_8859_1).contains("\0")) {
            return item.content();
        }
        String text = new String(item.content(), UTF_8).replace("\n", "\r\n");
        if (item.name().endsWith(".h")) {
            return ("\ufeff" + text).getBytes(UTF_16LE);
        }
        return (item.name().endsWith(".c") ? "\ufeff" + text : text).getBytes(UTF_8);
    }

    /** Changes each record of the table of contents. */
    private byte[] patched(Consumer<ByteBuffer> change) {
        byte[] zip = bytes();
        String text = new String(zip, ISO_8859_1);
        for (int at = text.indexOf("PK\1\2"); at >= 0; at = text.indexOf("PK\1\2", at + 1)) {
            change.accept(ByteBuffer.wrap(zip).slice(at, zip.length - at).order(ByteOrder.LITTLE_ENDIAN));
        }
        return zip;
    }

    private Zips changing(UnaryOperator<Item> change) {
        items.replaceAll(change);
        return this;
    }

    private Zips add(Item item) {
        items.add(item);
        return this;
    }
}
