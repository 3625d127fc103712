package grade.review;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import grade.course.ClassFolder;
import grade.course.ClassView.Member;
import grade.course.download.Upload;
import grade.course.sources.SourceArchive;
import grade.result.Result;
import grade.support.GraderException;
import grade.support.InputException;
import grade.support.Internal;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URLDecoder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;

/** Serves one class to the browser of this machine. */
@Internal
public final class ReviewServer implements AutoCloseable {
    private static final int LARGEST_FORM = 1 << 18;

    private final RequestGuard guard = new RequestGuard();
    private final ExecutorService workers = Executors.newCachedThreadPool();
    private final HttpServer server;
    private final BackgroundPublisher publisher;
    private final Routes routes;

    /**
     * Starts serving a folder that has been {@linkplain ClassFolder#prepare prepared}.
     *
     * @param sources of the folder's submissions
     * @param port 0 for any that is free
     */
    public ReviewServer(ClassFolder folder, SourceArchive sources, int port) {
        List<Member> members = folder.view().members();
        server = listen(port);
        publisher = new BackgroundPublisher(folder);
        routes = new Routes(guard.root(), folder.path(), new ReviewSession(folder, publisher), publisher, sources);
        server.setExecutor(workers);
        server.createContext("/", this::serve);
        server.start();
        workers.execute(() -> collectSources(members, sources));
    }

    /** With the token. */
    public URI address() {
        return URI.create("http://127.0.0.1:" + server.getAddress().getPort() + guard.root());
    }

    /** Why the gradebook and the static pages are behind the decisions, if they are. */
    public Optional<String> trouble() {
        return Optional.ofNullable(publisher.trouble());
    }

    /** Stops, and brings the folder up to date. */
    @Override
    public void close() {
        server.stop(0);
        workers.shutdown();
        publisher.request();
        publisher.close();
    }

    private static HttpServer listen(int port) {
        // Otherwise each answer waits for the acknowledgement of its headers.
        System.setProperty("sun.net.httpserver.nodelay", "true");
        try {
            return HttpServer.create(
                    new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), port), 0);
        } catch (IOException e) {
            throw new InputException("cannot listen on port " + port + ": " + e.getMessage(), e);
        }
    }

    /** Without a starter, a student's own files are told from the rest by what the others handed in. */
    private void collectSources(List<Member> members, SourceArchive sources) {
        for (Member member : members) {
            Upload upload = member.counts();
            Result result = member.result();
            try {
                if (upload != null && result != null && result.changes().isEmpty() && !workers.isShutdown()) {
                    sources.read(upload);
                }
            } catch (InputException | GraderException e) {
                // The student's page says why, when it is opened.
            }
        }
    }

    private void serve(HttpExchange exchange) throws IOException {
        try (exchange) {
            Reply reply = answer(exchange);
            Headers headers = exchange.getResponseHeaders();
            headers.set("Content-Type", reply.type() + "; charset=utf-8");
            headers.set("Cache-Control", "no-store");
            headers.set("Content-Security-Policy", "frame-ancestors 'none'");
            headers.set("Cross-Origin-Resource-Policy", "same-origin");
            headers.set("Referrer-Policy", "same-origin");
            headers.set("X-Content-Type-Options", "nosniff");
            byte[] body = exchange.getRequestMethod().equals("HEAD") ? new byte[0] : reply.bytes();
            exchange.sendResponseHeaders(reply.status(), body.length == 0 ? -1 : body.length);
            exchange.getResponseBody().write(body);
        }
    }

    private Reply answer(HttpExchange exchange) throws IOException {
        URI uri = exchange.getRequestURI();
        String whole = Objects.requireNonNullElse(uri.getPath(), "");
        Optional<String> refusal = guard.refusal(whole, exchange.getRequestHeaders());
        if (refusal.isPresent()) {
            return Reply.text(403, refusal.get());
        }
        String path = whole.substring(guard.root().length());
        try {
            return switch (exchange.getRequestMethod()) {
                case "GET" -> routes.get(path, fields(uri.getRawQuery()));
                case "POST" -> routes.post(path, fields(body(exchange)));
                default -> Reply.text(405, "Only GET and POST are served.");
            };
        } catch (InputException e) {
            return Reply.text(409, String.valueOf(e.getMessage()));
        } catch (GraderException e) {
            return Reply.text(500, String.valueOf(e.getMessage()));
        } catch (RuntimeException e) {
            return Reply.text(500, "the grader failed: " + e);
        }
    }

    private static String body(HttpExchange exchange) throws IOException {
        byte[] body = exchange.getRequestBody().readNBytes(LARGEST_FORM + 1);
        if (body.length > LARGEST_FORM) {
            throw new InputException("the text is too long");
        }
        return new String(body, UTF_8);
    }

    private static Map<String, String> fields(@Nullable String encoded) {
        Map<String, String> fields = new HashMap<>();
        try {
            for (String field : Objects.requireNonNullElse(encoded, "").split("&", -1)) {
                String[] parts = field.split("=", 2);
                fields.put(parts[0], parts.length == 2 ? URLDecoder.decode(parts[1], UTF_8) : "");
            }
        } catch (IllegalArgumentException e) {
            throw new InputException("the request is not a well-formed form", e);
        }
        return fields;
    }
}
