package grade.course.sheet.file;

import grade.intake.archive.Archives;
import grade.intake.entry.Entry;
import grade.intake.entry.EntryIndex;
import grade.intake.entry.EntryPaths;
import grade.intake.entry.EntryStream;
import grade.intake.entry.RefusedException;
import grade.rubric.Limits;
import grade.support.InputException;
import grade.support.Internal;
import grade.support.TextFiles;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.xml.stream.XMLStreamException;

/** Reads a table's file by what it holds, whatever it is called. */
@Internal
public final class TableFiles {
    /** The roster is read by commands that have no rubric, so its bounds are fixed: MB packed and unpacked, parts, depth. */
    private static final Limits LIMITS = new Limits(32, 64, 2000, 16, 0, 0, 0, 0, 0, 0, 0, 0, 0);

    private static final Set<String> TEXTS = Set.of("csv", "tsv", "txt");

    private TableFiles() {}

    /** Throws {@link InputException} with the cause. */
    public static List<Grid> read(Path file) {
        String head = head(file);
        try {
            if (head.equals("\320\317\021\340")) {
                throw new RefusedException(
                        "is an old .xls workbook, or has a password; save it as .xlsx, .ods or CSV, without one");
            }
            return head.equals("PK\3\4")
                    ? Archives.readZip(file, LIMITS, entries -> fromZip(file, new EntryIndex(entries, LIMITS)))
                    : CsvSheets.read("", TextFiles.read(file));
        } catch (RefusedException e) {
            // The rubric's limits, which such a message names, play no part here.
            throw new InputException(
                    file + " " + String.valueOf(e.getMessage()).replaceFirst(" \\(the limit \\w+\\)$", ""), e);
        }
    }

    private static String head(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return new String(in.readNBytes(4), StandardCharsets.ISO_8859_1);
        } catch (IOException e) {
            // Reading it as a text names the cause.
            return "";
        }
    }

    private static List<Grid> fromZip(Path file, EntryIndex index) {
        List<Entry> parts = index.all().stream().filter(Entry::isFile).toList();
        boolean xlsx = index.find("xl").isPresent()
                && index.find("[Content_Types].xml").isPresent();
        Optional<Entry> ods = index.find("content.xml");
        if (xlsx || ods.isPresent()) {
            try {
                return xlsx ? XlsxSheets.read(repacked(parts)) : OdsSheets.read(content(ods.orElseThrow()));
            } catch (RefusedException e) {
                throw e;
            } catch (IOException | XMLStreamException | RuntimeException e) {
                throw new RefusedException(
                        "cannot be read as a workbook; save it again without a password, or as CSV", e);
            }
        }
        List<Grid> grids = parts.stream()
                .filter(part -> TEXTS.contains(EntryPaths.extension(part.path())))
                .flatMap(part -> CsvSheets.read(part.path(), TextFiles.textOf(file, content(part))).stream())
                .toList();
        if (grids.isEmpty()) {
            throw new RefusedException("is neither an .xlsx or .ods workbook nor a zip that holds a CSV file");
        }
        return grids;
    }

    /** The library checks no sizes, so it gets only what has passed ours. */
    private static byte[] repacked(List<Entry> parts) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.setLevel(Deflater.NO_COMPRESSION);
            for (Entry part : parts) {
                zip.putNextEntry(new ZipEntry(part.path()));
                zip.write(content(part));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private static byte[] content(Entry part) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (EntryStream in = new EntryStream(part)) {
            in.copyTo(bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }
}
