package grade.course.sheet.file;

import java.io.ByteArrayInputStream;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/**
 * Reads the {@code content.xml} of a LibreOffice workbook. A formula gives the value that was saved with it.
 *
 * <p>The format stores a run of equal cells once, and a sheet whose empty rows were formatted has millions. The SODS
 * library makes an object of each and cannot be given a limit, so the XML is streamed here.
 */
final class OdsSheets {
    private static final String TABLE = "urn:oasis:names:tc:opendocument:xmlns:table:1.0";
    private static final String OFFICE = "urn:oasis:names:tc:opendocument:xmlns:office:1.0";
    private static final String STYLE = "urn:oasis:names:tc:opendocument:xmlns:style:1.0";
    private static final Set<String> SPACES = Set.of("p", "s", "tab", "line-break");

    private final XMLStreamReader xml;
    private final GridBuilder builder = new GridBuilder();
    private final Set<String> hiddenStyles = new HashSet<>();

    private OdsSheets(XMLStreamReader xml) {
        this.xml = xml;
    }

    static List<Grid> read(byte[] content) throws XMLStreamException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        return new OdsSheets(factory.createXMLStreamReader(new ByteArrayInputStream(content))).readSheets();
    }

    private List<Grid> readSheets() throws XMLStreamException {
        String style = "";
        while (xml.hasNext()) {
            xml.next();
            if (opens("style")) {
                style = attribute(STYLE, "name");
            } else if (opens("table-properties") && attribute(TABLE, "display").equals("false")) {
                hiddenStyles.add(style);
            } else if (opens("table")) {
                readSheet();
            }
        }
        return builder.grids();
    }

    private void readSheet() throws XMLStreamException {
        String name = attribute(TABLE, "name");
        boolean hidden = hiddenStyles.contains(attribute(TABLE, "style-name"));
        int number = 1;
        while (advanceWithin("table")) {
            if (opens("table-row")) {
                int copies = repeats("number-rows-repeated");
                List<@Nullable Object> values = readRow();
                for (int copy = 0; copy < copies && !values.isEmpty(); copy++) {
                    builder.reserve(copy == 0 ? 0 : values.size());
                    builder.addRow(number + copy, values);
                }
                number += copies;
            }
        }
        builder.endSheet(name, hidden);
    }

    /** Without the empty cells at its end. */
    private List<@Nullable Object> readRow() throws XMLStreamException {
        List<@Nullable Object> values = new ArrayList<>();
        long gap = 0;
        while (advanceWithin("table-row")) {
            if (opens("table-cell") || opens("covered-table-cell")) {
                int copies = repeats("number-columns-repeated");
                Object value = readCell();
                if (value.equals("")) {
                    gap += copies;
                } else {
                    builder.reserve(gap + copies);
                    values.addAll(Collections.nCopies((int) gap, ""));
                    values.addAll(Collections.nCopies(copies, value));
                    gap = 0;
                }
            }
        }
        return values;
    }

    private Object readCell() throws XMLStreamException {
        String type = attribute(OFFICE, "value-type");
        String value = attribute(OFFICE, type.equals("float") ? "value" : type + "-value");
        String text = readText();
        return switch (value.isEmpty() ? "" : type) {
            case "float" -> Double.valueOf(value);
            case "boolean" -> value;
            case "date" ->
                value.contains("T")
                        ? LocalDateTime.parse(value, DateTimeFormatter.ISO_DATE_TIME)
                        : LocalDate.parse(value);
            default -> text;
        };
    }

    /** The cell's own paragraphs: a comment or a drawing that is anchored in it has others. */
    private String readText() throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        boolean own = false;
        for (int depth = 0; depth >= 0; ) {
            int event = xml.next();
            if (event == XMLStreamConstants.START_ELEMENT) {
                own = depth++ == 0 ? opens("p") : own;
                text.append(own && SPACES.contains(xml.getLocalName()) ? " " : "");
            } else if (event == XMLStreamConstants.END_ELEMENT) {
                depth--;
            } else if (own && depth > 0 && xml.isCharacters()) {
                text.append(xml.getText());
            }
        }
        return text.toString().strip();
    }

    private boolean advanceWithin(String element) throws XMLStreamException {
        return xml.next() != XMLStreamConstants.END_ELEMENT
                || !xml.getLocalName().equals(element);
    }

    private boolean opens(String element) {
        return xml.isStartElement() && xml.getLocalName().equals(element);
    }

    private int repeats(String attribute) {
        String count = attribute(TABLE, attribute);
        return count.isEmpty() ? 1 : Math.max(1, Integer.parseInt(count));
    }

    private String attribute(String namespace, String name) {
        return Objects.requireNonNullElse(xml.getAttributeValue(namespace, name), "");
    }
}
