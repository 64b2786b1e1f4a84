package org.shapeseek.http;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.text.Text;

/**
 * How a server runs.
 *
 * @param port 0 takes any free one
 * @param token what clients must send as a bearer token, or null if they need none
 * @param hosts names other than loopback's own under which a server on loopback may be reached, as through a proxy
 * @param log takes one line for each request, and the cause of any failure of the server's own
 */
public record Settings(
        String host,
        int port,
        @Nullable String token,
        Set<String> hosts,
        boolean readOnly,
        Limits limits,
        Consumer<String> log) {
    public static final String LOOPBACK = "127.0.0.1";

    /** On loopback, with the usual limits and no log. */
    public static Settings local(int port) {
        return new Settings(LOOPBACK, port, null, Set.of(), false, Limits.USUAL, _ -> {});
    }

    /** Whether only this machine can reach the address. */
    public boolean isLoopback() {
        try {
            return InetAddress.getByName(host).isLoopbackAddress();
        } catch (UnknownHostException e) {
            throw ShapeseekException.badField(
                    "host", "host must be one of this machine's addresses or names, got " + Text.quote(host));
        }
    }

    @Override
    public String toString() {
        return host + ":" + port; // Never the token.
    }
}
