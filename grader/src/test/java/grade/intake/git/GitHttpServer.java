package grade.intake.git;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.Base64;
import java.util.zip.GZIPInputStream;

/** Serves one repository on loopback as {@code /owner/work}, with the system's git. */
final class GitHttpServer implements AutoCloseable {
    private final HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);

    /** The login is {@code name:password}, or null for a public repository. */
    GitHttpServer(Path repository, String login) throws IOException {
        server.createContext("/", exchange -> {
            try (exchange) {
                if (login != null
                        && !("Basic " + Base64.getEncoder().encodeToString(login.getBytes(UTF_8)))
                                .equals(exchange.getRequestHeaders().getFirst("Authorization"))) {
                    exchange.getResponseHeaders().add("WWW-Authenticate", "Basic realm=\"work\"");
                    exchange.sendResponseHeaders(401, -1);
                } else if (exchange.getRequestURI()
                        .getPath()
                        .matches("/owner/work(\\.git)?/(info/refs|git-upload-pack)")) {
                    answer(exchange, repository);
                } else {
                    exchange.sendResponseHeaders(404, -1);
                }
            }
        });
        server.start();
    }

    String url(String credentials) {
        return "http://" + credentials + "127.0.0.1:" + server.getAddress().getPort() + "/owner/work";
    }

    private static void answer(HttpExchange exchange, Path repository) throws IOException {
        boolean listing = exchange.getRequestMethod().equals("GET");
        ProcessBuilder command = new ProcessBuilder(
                "git",
                "upload-pack",
                "--stateless-rpc",
                listing ? "--advertise-refs" : "--no-strict",
                repository.toString());
        command.environment()
                .put("GIT_PROTOCOL", String.valueOf(exchange.getRequestHeaders().getFirst("Git-Protocol")));
        Process git = command.start();
        boolean packed = exchange.getRequestHeaders().containsKey("Content-Encoding");
        try (InputStream in = packed ? new GZIPInputStream(exchange.getRequestBody()) : exchange.getRequestBody();
                OutputStream out = git.getOutputStream()) {
            in.transferTo(out);
        }
        exchange.getResponseHeaders()
                .add("Content-Type", "application/x-git-upload-pack-" + (listing ? "advertisement" : "result"));
        exchange.sendResponseHeaders(200, 0);
        if (listing) {
            exchange.getResponseBody().write("001e# service=git-upload-pack\n0000".getBytes(UTF_8));
        }
        git.getInputStream().transferTo(exchange.getResponseBody());
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
