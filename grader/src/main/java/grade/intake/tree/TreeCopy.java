package grade.intake.tree;

import grade.intake.entry.Entry;
import grade.intake.entry.EntryPaths;
import grade.intake.entry.EntryStream;
import grade.intake.entry.FileNames;
import grade.support.Digest;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Writes one tree's sources to a folder of ours, undoing what packing did to them. */
final class TreeCopy {
    private static final Set<String> SCRIPTS = Set.of("pl", "sh", "py");
    private static final Set<String> ARCHIVES = Set.of("zip", "rar", "7z");
    private static final Pattern NOT_ASCII = Pattern.compile("[^\\p{ASCII}]+");

    /** {@code zip -r work.zip *} leaves this out, and no build needs it. */
    private static final String DEBUGGER_TEMPLATE = ".gdbinit.tmpl";

    private final Path target;
    private final BuildProducts products;
    private final PackingNotes notes;
    private final List<String> fingerprints = new ArrayList<>();

    private TreeCopy(Path target, BuildProducts products, PackingNotes notes) {
        this.target = target;
        this.products = products;
        this.notes = notes;
    }

    /** Returns the digest of what it wrote. */
    static String write(List<Entry> entries, Path target, PackingNotes notes) throws IOException {
        TreeCopy copy = new TreeCopy(target, new BuildProducts(entries, makefile(entries)), notes);
        Files.createDirectory(target);
        for (Entry entry : entries) {
            if (entry.type() == Entry.Type.FOLDER) {
                Files.createDirectory(FileNames.resolve(target, entry.path()));
            } else if (copy.products.isProduct(entry.path())) {
                notes.add(PackingNotes.Kind.BUILD_PRODUCTS, entry.path());
            } else if (!ARCHIVES.contains(EntryPaths.extension(entry.path()))) {
                copy.file(entry);
            }
        }
        Digest digest = new Digest();
        copy.fingerprints.stream().sorted().forEach(digest::add);
        return digest.hex();
    }

    private static String makefile(List<Entry> entries) {
        return entries.stream()
                .filter(entry -> entry.isFile() && TreeFinder.MAKEFILES.contains(entry.path()))
                .findFirst()
                .map(entry -> new String(PlainText.of(EntryStream.head(entry)).content(), StandardCharsets.ISO_8859_1))
                .orElse("");
    }

    private void file(Entry entry) throws IOException {
        try (EntryStream in = new EntryStream(entry)) {
            byte[] head = in.next();
            // No source is longer than a piece, and a file that is gets copied as it is.
            PlainText text = in.atEnd() ? PlainText.of(head) : new PlainText(head, false, false);
            if (products.isProduct(entry.path(), text.content())) {
                notes.add(PackingNotes.Kind.BUILD_PRODUCTS, entry.path());
                return;
            }
            Path file = FileNames.resolve(target, entry.path());
            // A legacy zip does not say which code page its names are in, so their other letters cannot count.
            Digest digest = new Digest().add(NOT_ASCII.matcher(entry.path()).replaceAll("?"));
            try (OutputStream out = Files.newOutputStream(file, StandardOpenOption.CREATE_NEW)) {
                for (byte[] piece = text.content(); piece.length > 0; piece = in.next()) {
                    out.write(piece);
                    digest.add(piece);
                }
            }
            if (!entry.path().equals(DEBUGGER_TEMPLATE)) {
                fingerprints.add(digest.hex());
            }
            setRunBit(entry, text.content(), file);
            if (text.recoded()) {
                notes.add(PackingNotes.Kind.BYTE_ORDER_MARK, entry.path());
            }
            if (text.hadReturns()) {
                notes.add(PackingNotes.Kind.LINE_ENDINGS, entry.path());
            }
        }
    }

    /** The bit that came with the file plays no part, or the same sources could build from one zip and not another. */
    private void setRunBit(Entry entry, byte[] content, Path file) throws IOException {
        String extension = EntryPaths.extension(entry.path());
        boolean script = content.length > 1 && content[0] == '#' && content[1] == '!';
        if (script
                || SCRIPTS.contains(extension)
                || (extension.isEmpty() && entry.path().startsWith("tools/"))) {
            Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwxr-xr-x"));
        }
        if (script && entry.type() != Entry.Type.EXECUTABLE) {
            notes.add(PackingNotes.Kind.RUN_BIT, entry.path());
        }
    }
}
