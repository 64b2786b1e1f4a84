package org.shapeseek.delivery;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLDecoder;
import java.net.http.HttpRequest;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.text.Text;

/** An address that the operator gave a name. Any part of its URL may be a secret, so no message quotes what was typed. */
public final class Target {
    /** The form in which a target takes alerts. */
    public enum Kind {
        WEBHOOK,
        ALERTMANAGER
    }

    private static final Pattern NAME = Pattern.compile("[A-Za-z0-9][\\w.-]{0,63}");
    private static final String ALERTS_PATH = "/api/v2/alerts";

    private final String name;
    private final Kind kind;
    private final URI url;
    private final @Nullable String authorization;

    private Target(String name, Kind kind, URI given) {
        this.name = name;
        this.kind = kind;
        String path = given.getRawPath();
        if (kind == Kind.ALERTMANAGER) {
            path = path.replaceFirst("(" + ALERTS_PATH + ")?/*$", ALERTS_PATH);
        }
        url = URI.create(
                given.getScheme() + "://" + given.getHost() + (given.getPort() < 0 ? "" : ":" + given.getPort()) + path
                        + (given.getRawQuery() == null ? "" : "?" + given.getRawQuery()));
        authorization = given.getRawUserInfo() == null ? null : basic(given.getRawUserInfo());
    }

    private static String basic(String userInfo) {
        String pair = URLDecoder.decode(userInfo.replace("+", "%2B"), UTF_8) + (userInfo.contains(":") ? "" : ":");
        return "Basic " + Base64.getEncoder().encodeToString(pair.getBytes(UTF_8));
    }

    /** Reads NAME=URL. An error starts with {@code source}, which says where that was written. */
    public static Target parse(Kind kind, String typed, String source) {
        String[] parts = typed.split("=", 2);
        if (parts.length < 2 || !NAME.matcher(parts[0]).matches()) {
            throw ShapeseekException.badInput(source + " must be NAME=URL, such as ops=https://chat.example/hook; "
                    + "a name has up to 64 letters, digits, dots, dashes and underscores");
        }
        return new Target(parts[0], kind, webAddress(parts[1], source + ": the URL of " + Text.quote(parts[0])));
    }

    /** Refuses what cannot be a target's name, which is most likely a URL. */
    public static void requireName(String typed) {
        if (!NAME.matcher(typed).matches()) {
            throw ShapeseekException.badField(
                    "notify",
                    "notify takes the name of a target, and no URL; the server's operator names one with serve --webhook NAME=URL");
        }
    }

    /** Reads lines such as "webhook NAME=URL". Blank lines and those that start with # are skipped. */
    public static List<Target> parseLines(String text, String file) {
        List<Target> targets = new ArrayList<>();
        List<String> lines = text.lines().map(String::strip).toList();
        for (int i = 0; i < lines.size(); i++) {
            if (lines.get(i).isEmpty() || lines.get(i).startsWith("#")) {
                continue;
            }
            String source = "line " + (i + 1) + " of " + file;
            String[] words = lines.get(i).split("\\s+", 2);
            if (words.length < 2 || !words[0].matches("webhook|alertmanager")) {
                throw ShapeseekException.badInput(
                        source + " must be \"webhook NAME=URL\" or \"alertmanager NAME=URL\"");
            }
            targets.add(parse(Kind.valueOf(words[0].toUpperCase(Locale.ROOT)), words[1], source));
        }
        return targets;
    }

    /** Reads an http or https URL. An error starts with {@code what}. */
    static URI webAddress(String typed, String what) {
        URI url;
        try {
            url = new URI(typed);
        } catch (URISyntaxException e) {
            // The exception's own message has the URL.
            throw ShapeseekException.badInput(what + " is not valid: "
                    + e.getReason().toLowerCase(Locale.ROOT) + "; percent-encode any spaces and signs in it");
        }
        if (!String.valueOf(url.getScheme()).matches("(?i)https?")
                || url.getHost() == null
                || url.getPort() > 65_535
                || url.getRawFragment() != null) {
            throw ShapeseekException.badInput(
                    what + " must start with http:// or https://, have a valid host and port, "
                            + "and have no #; percent-encode the signs in a password");
        }
        return url;
    }

    public String name() {
        return name;
    }

    Kind kind() {
        return kind;
    }

    HttpRequest.Builder request() {
        HttpRequest.Builder request = HttpRequest.newBuilder(url);
        return authorization == null ? request : request.header("Authorization", authorization);
    }

    @Override
    public String toString() {
        return Text.word(kind) + " " + Text.quote(name);
    }
}
