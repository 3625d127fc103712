package grade.report.html;

import grade.support.Internal;
import grade.translation.Translator;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.Base64;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jsoup.nodes.DataNode;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.DocumentType;
import org.jsoup.nodes.Element;

/** A self-contained page. Its policy lets the browser load nothing, and run no script but the one given here. */
@Internal
public final class Page {
    private static final String POLICY =
            "default-src 'none'; style-src 'unsafe-inline'; base-uri 'none'; form-action 'none'";
    private static final Map<String, String> RESOURCES = new ConcurrentHashMap<>();

    private final Document document = new Document("");
    private final Element policy;
    private final Element main;

    public Page(String title, String... styleSheets) {
        document.outputSettings().prettyPrint(false);
        document.appendChild(new DocumentType("html", "", ""));
        Element html = document.appendElement("html").attr("lang", "en");
        Element head = html.appendElement("head");
        head.appendElement("meta").attr("charset", "utf-8");
        policy = head.appendElement("meta")
                .attr("http-equiv", "Content-Security-Policy")
                .attr("content", POLICY);
        head.appendElement("meta").attr("name", "viewport").attr("content", "width=device-width, initial-scale=1");
        head.appendElement("title").appendText(ShownText.line(title));
        head.appendElement("style").appendChild(new DataNode(resource("page.css") + resources(styleSheets)));
        main = html.appendElement("body").appendElement("main");
    }

    public Element main() {
        return main;
    }

    /** Adds the heading of the page, and returns it for more lines. */
    public Element header(String above, String heading) {
        return header(main, above, heading);
    }

    public static Element header(Element parent, String above, String heading) {
        Element header = parent.appendElement("header");
        Html.line(header, "p", above).addClass("eyebrow");
        Html.verbatim(Html.line(header, "h1", heading));
        return header;
    }

    public void script(String... names) {
        String script = resources(names);
        policy.attr("content", policy.attr("content") + "; script-src 'sha256-" + sha256(script) + "'");
        document.head().appendElement("script").appendChild(new DataNode(script));
    }

    /** Lets the script of a served page call the server that it came from. */
    public void allowRequests() {
        policy.attr("content", policy.attr("content") + "; connect-src 'self'");
    }

    /** Call it once the page is drawn. */
    public void translate(Translator translator) {
        if (!translator.language().equals(Translator.ENGLISH)) {
            document.child(0).attr("lang", translator.language());
            PageTranslation.apply(main, translator);
        }
    }

    public String html() {
        return document.outerHtml() + "\n";
    }

    private static String resources(String... names) {
        return String.join("", Arrays.stream(names).map(Page::resource).toList());
    }

    private static String resource(String name) {
        return RESOURCES.computeIfAbsent(name, Page::read);
    }

    private static String read(String name) {
        try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream("/grade/report/" + name), name)) {
            // A browser hashes a script after it has turned CRLF into LF.
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r\n", "\n");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String sha256(String text) {
        try {
            byte[] hash = MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8));
            return Base64.getEncoder().encodeToString(hash);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JVM has SHA-256", e);
        }
    }
}
