package grade.course.sheet.file;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** Reads an Excel workbook. A formula gives the value that was saved with it. */
final class XlsxSheets {
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*+\"|\\[[^\\]]*+]|\\\\.|(?i:general|boolean)");
    private static final Pattern DATE_PART = Pattern.compile("(?i)[dyh]|mm");
    private static final int FIRST_BUILT_IN_DATE = 14;
    private static final int LAST_BUILT_IN_DATE = 22;

    private XlsxSheets() {}

    static List<Grid> read(byte[] file) throws IOException {
        GridBuilder builder = new GridBuilder();
        try (ReadableWorkbook workbook =
                new ReadableWorkbook(new ByteArrayInputStream(file), new ReadingOptions(true, true))) {
            for (Sheet sheet : workbook.getSheets().toList()) {
                try (Stream<Row> rows = sheet.openStream()) {
                    rows.forEach(row -> add(row, builder));
                }
                builder.endSheet(sheet.getName(), sheet.getVisibility() != SheetVisibility.VISIBLE);
            }
        }
        return builder.grids();
    }

    private static void add(Row row, GridBuilder builder) {
        builder.reserve(row.getCellCount());
        List<@Nullable Object> values = new ArrayList<>();
        row.forEach(cell -> values.add(cell == null ? null : value(cell)));
        builder.addRow(row.getRowNum(), values);
    }

    private static @Nullable Object value(Cell cell) {
        return cell.getValue() instanceof BigDecimal && isDate(cell) ? cell.asDate() : cell.getValue();
    }

    /** A date is a number that is shown as one. */
    private static boolean isDate(Cell cell) {
        Integer id = cell.getDataFormatId();
        String format = cell.getDataFormatString();
        return (id != null && id >= FIRST_BUILT_IN_DATE && id <= LAST_BUILT_IN_DATE)
                || (format != null
                        && DATE_PART
                                .matcher(LITERALS.matcher(format).replaceAll(""))
                                .find());
    }
}
