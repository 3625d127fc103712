package grade.review;

import static java.nio.charset.StandardCharsets.UTF_8;

/** The answer to one request. */
record Reply(int status, String type, String body) {
    static Reply html(String html) {
        return new Reply(200, "text/html", html);
    }

    static Reply text(int status, String text) {
        return new Reply(status, "text/plain", text);
    }

    static Reply notFound() {
        return text(404, "There is no such page.");
    }

    byte[] bytes() {
        return body.getBytes(UTF_8);
    }
}
