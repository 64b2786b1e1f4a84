package org.shapeseek.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.javalin.http.Context;
import java.security.MessageDigest;
import java.util.Locale;
import java.util.regex.Pattern;
import org.shapeseek.text.Text;

/** Checks a request's host, origin and token, and refuses writes to a read-only server. */
final class AccessControl {
    private static final Pattern OWN_NAME =
            Pattern.compile("localhost\\.?|127(\\.\\d{1,3}){3}|\\[(::1|0:0:0:0:0:0:0:1)]");

    private final Settings settings;
    private final boolean loopback;

    AccessControl(Settings settings) {
        this.settings = settings;
        this.loopback = settings.isLoopback();
    }

    /**
     * Refuses requests from other sites' pages. The Origin header reveals a cross-site request, and the Host header
     * reveals DNS rebinding, where a site points its own name at this machine.
     */
    void requireOwnSite(Context context) {
        String host = requireNonNullElse(context.header("Host"), "localhost").toLowerCase(Locale.ROOT);
        String name = host.replaceFirst(":\\d*$", "");
        if (loopback
                && !OWN_NAME.matcher(name).matches()
                && !settings.hosts().contains(name)
                && !name.equalsIgnoreCase(settings.host())) {
            throw new RequestDeniedException(
                    403,
                    "forbidden",
                    "this server answers only to localhost, got the Host " + Text.quote(host)
                            + "; behind a proxy, pass --allow-host");
        }
        String origin = context.header("Origin");
        String site = origin == null ? host : origin.toLowerCase(Locale.ROOT).replaceFirst("^https?://", "");
        if (!site.equals(host) && !settings.hosts().contains(site.replaceFirst(":\\d*$", ""))) {
            throw new RequestDeniedException(
                    403,
                    "forbidden",
                    "only this server's own page may call it, got the Origin " + Text.quote(requireNonNull(origin)));
        }
    }

    void requireToken(Context context) {
        String token = settings.token();
        String sent = requireNonNullElse(context.header("Authorization"), "");
        boolean bearer = sent.regionMatches(true, 0, "Bearer ", 0, 7);
        // The time that this comparison takes depends on the length of its first argument alone.
        if (token != null
                && !(bearer
                        && MessageDigest.isEqual(sent.substring(7).strip().getBytes(UTF_8), token.getBytes(UTF_8)))) {
            context.header("WWW-Authenticate", "Bearer");
            throw new RequestDeniedException(
                    401,
                    "unauthorized",
                    (bearer ? "the token is wrong" : "this server needs a token")
                            + "; send the header \"Authorization: Bearer TOKEN\"");
        }
    }

    void requireWritable() {
        if (settings.readOnly()) {
            throw new RequestDeniedException(
                    403, "read_only", "this server is read-only; start it without --read-only to change data");
        }
    }
}
