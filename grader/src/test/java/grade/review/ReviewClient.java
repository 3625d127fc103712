package grade.review;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.StringJoiner;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;

/** One tab of a browser: it sends each form with the version of the page that it last showed. */
public final class ReviewClient {
    private static final HttpClient CLIENT = HttpClient.newBuilder()
            .proxy(HttpClient.Builder.NO_PROXY)
            .version(HttpClient.Version.HTTP_1_1)
            .build();

    private final URI address;
    private String version = "";

    public ReviewClient(URI address) {
        this.address = address;
    }

    public Document show(String path) throws IOException, InterruptedException {
        Document page = Jsoup.parse(get(path));
        version = page.select("main").attr("data-version");
        return page;
    }

    public String get(String path) throws IOException, InterruptedException {
        return send(HttpRequest.newBuilder(address.resolve(path))).body();
    }

    /** Returns the status and the answer. The fields are names and values in turn. */
    public String post(String action, String... fields) throws IOException, InterruptedException {
        StringJoiner form = new StringJoiner("&").add("version=" + version);
        for (int i = 0; i < fields.length; i += 2) {
            form.add(fields[i] + "=" + URLEncoder.encode(fields[i + 1], UTF_8));
        }
        HttpResponse<String> response = send(HttpRequest.newBuilder(address.resolve(action))
                .POST(HttpRequest.BodyPublishers.ofString(form.toString())));
        return response.statusCode() + " " + response.body();
    }

    private static HttpResponse<String> send(HttpRequest.Builder request) throws IOException, InterruptedException {
        return CLIENT.send(request.build(), HttpResponse.BodyHandlers.ofString());
    }
}
