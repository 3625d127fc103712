package grade.review;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Lets in only the teacher's own pages. The token is the first step of every path and not a cookie, since a browser
 * sends its cookies to every port of a host.
 */
final class RequestGuard {
    /** Any port, so that a tunnel may use another. The name is what a page of another site cannot have. */
    private static final Pattern OWN_HOST = Pattern.compile("(127\\.0\\.0\\.1|localhost)(:\\d+)?");

    private final String root;

    RequestGuard() {
        byte[] token = new byte[16];
        new SecureRandom().nextBytes(token);
        root = "/" + HexFormat.of().formatHex(token) + "/";
    }

    /** How every path begins. */
    String root() {
        return root;
    }

    /** Why the request is not served; empty if it is. */
    Optional<String> refusal(String path, Headers headers) {
        List<String> hosts = headers.getOrDefault("Host", List.of());
        if (hosts.size() != 1 || !OWN_HOST.matcher(hosts.get(0)).matches()) {
            return Optional.of("This server answers only to 127.0.0.1 and localhost.");
        }
        if (!headers.getOrDefault("Origin", List.of()).stream().allMatch(("http://" + hosts.get(0))::equals)) {
            return Optional.of("This server answers only its own pages.");
        }
        String start = path.substring(0, Math.min(path.length(), root.length()));
        return MessageDigest.isEqual(root.getBytes(UTF_8), start.getBytes(UTF_8))
                ? Optional.empty()
                : Optional.of("Open the whole address that 'grade review' printed. Each run has a new one.");
    }
}
