package grade.report.export;

import grade.result.Points;
import grade.support.Internal;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.util.Collections;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** Writes a table as an Excel workbook. Equal tables give equal bytes. */
@Internal
public final class XlsxTable {
    private static final LocalDateTime FIXED_TIME = LocalDateTime.of(2000, 1, 1, 0, 0);

    private XlsxTable() {}

    /** The first row is the header. */
    public static byte[] of(String sheetName, List<List<GradebookCell>> rows) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            try (Workbook workbook = new Workbook(bytes, "grade", "1.0")) {
                fill(workbook.newWorksheet(sheetName), rows);
            }
            return withoutTimes(bytes.toByteArray());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void fill(Worksheet sheet, List<List<GradebookCell>> rows) {
        for (int row = 0; row < rows.size(); row++) {
            for (int column = 0; column < rows.get(row).size(); column++) {
                GradebookCell cell = rows.get(row).get(column);
                if (cell.points() != null) {
                    sheet.value(row, column, new BigDecimal(Points.text(cell.points())));
                } else if (!cell.text().isEmpty()) {
                    sheet.value(row, column, cell.text());
                }
            }
        }
        int last = rows.get(0).size() - 1;
        sheet.range(0, 0, 0, last).style().bold().set();
        sheet.setAutoFilter(0, 0, rows.size() - 1, last);
        sheet.freezePane(1, 1);
    }

    private static byte[] withoutTimes(byte[] workbook) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipFile parts = ZipFile.builder()
                        .setSeekableByteChannel(new SeekableInMemoryByteChannel(workbook))
                        .get();
                ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (ZipArchiveEntry part : Collections.list(parts.getEntries())) {
                ZipEntry entry = new ZipEntry(part.getName());
                entry.setTimeLocal(FIXED_TIME);
                zip.putNextEntry(entry);
                try (InputStream in = parts.getInputStream(part)) {
                    String xml = new String(in.readAllBytes(), StandardCharsets.UTF_8);
                    zip.write(xml.replaceFirst("<dcterms:created[^<]*</dcterms:created>", "")
                            .getBytes(StandardCharsets.UTF_8));
                }
            }
        }
        return bytes.toByteArray();
    }
}
