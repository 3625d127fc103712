package grade.report.export;

import grade.report.export.TestCase.Outcome;
import grade.report.html.OutputFiles;
import grade.report.html.ShownText;
import grade.report.student.ScoreSummary;
import grade.result.Points;
import grade.result.Result;
import grade.support.Internal;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** JUnit XML: a suite for each submission. */
@Internal
public final class JunitExport {
    private JunitExport() {}

    public static Path write(List<Result> results, Path file) {
        StringWriter text = new StringWriter();
        try {
            XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
            xml.writeStartDocument("UTF-8", "1.0");
            start(xml, 0, "testsuites");
            for (Result result : results) {
                suite(xml, result);
            }
            end(xml, 0);
            xml.close();
        } catch (XMLStreamException e) {
            throw new IllegalStateException("XML written to memory cannot fail", e);
        }
        OutputFiles.write(file, text + "\n");
        return file;
    }

    private static void suite(XMLStreamWriter xml, Result result) throws XMLStreamException {
        List<TestCase> tests = TestCase.of(result);
        String student = ShownText.line(result.id());
        start(xml, 1, "testsuite");
        xml.writeAttribute("name", student);
        xml.writeAttribute("tests", Integer.toString(tests.size()));
        xml.writeAttribute("failures", count(tests, Outcome.FAILED));
        xml.writeAttribute("errors", count(tests, Outcome.BROKEN));
        xml.writeAttribute("skipped", count(tests, Outcome.SKIPPED));
        properties(xml, new ScoreSummary(result));
        for (TestCase test : tests) {
            start(xml, 2, "testcase");
            xml.writeAttribute("classname", student + "." + test.suite());
            xml.writeAttribute("name", test.name());
            if (test.outcome() != Outcome.PASSED) {
                xml.writeStartElement(
                        switch (test.outcome()) {
                            case FAILED -> "failure";
                            case SKIPPED -> "skipped";
                            default -> "error";
                        });
                xml.writeAttribute("message", ShownText.line(test.message()));
                xml.writeCharacters(test.details());
                xml.writeEndElement();
            }
            xml.writeEndElement();
        }
        end(xml, 1);
    }

    private static void properties(XMLStreamWriter xml, ScoreSummary verdict) throws XMLStreamException {
        start(xml, 2, "properties");
        property(xml, "status", ShownText.word(verdict.kind()));
        if (verdict.grade() != null) {
            property(xml, "score", Points.text(verdict.points()));
            property(xml, "earned", Points.text(verdict.earned()));
            property(xml, "max", Points.text(verdict.outOf()));
        }
        end(xml, 2);
    }

    private static void property(XMLStreamWriter xml, String name, String value) throws XMLStreamException {
        start(xml, 3, "property");
        xml.writeAttribute("name", name);
        xml.writeAttribute("value", value);
        xml.writeEndElement();
    }

    private static String count(List<TestCase> tests, Outcome outcome) {
        return Long.toString(
                tests.stream().filter(test -> test.outcome() == outcome).count());
    }

    private static void start(XMLStreamWriter xml, int depth, String element) throws XMLStreamException {
        xml.writeCharacters("\n" + "  ".repeat(depth));
        xml.writeStartElement(element);
    }

    private static void end(XMLStreamWriter xml, int depth) throws XMLStreamException {
        xml.writeCharacters("\n" + "  ".repeat(depth));
        xml.writeEndElement();
    }
}
