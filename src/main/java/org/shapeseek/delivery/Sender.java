package org.shapeseek.delivery;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.net.ConnectException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.time.Duration;
import javax.net.ssl.SSLException;
import org.shapeseek.text.Decimals;

/** Posts JSON to one target. It follows no redirect, and reads nothing of a reply but its status. */
final class Sender implements AutoCloseable {
    /** A post that was not accepted. The message has nothing from the URL or the reply, which may echo the URL. */
    static final class NotAcceptedException extends Exception {
        /** The reply's status, or 0 if there was none. */
        final int status;

        NotAcceptedException(int status, String message) {
            super(message);
            this.status = status;
        }
    }

    private final Target target;
    private final Duration timeout;
    private final HttpClient client;

    Sender(Target target, Duration timeout) {
        this.target = target;
        this.timeout = timeout;
        client = HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .followRedirects(HttpClient.Redirect.NEVER)
                .connectTimeout(timeout)
                .build();
    }

    void post(String json) throws NotAcceptedException, InterruptedException {
        HttpRequest request = target.request()
                .timeout(timeout)
                .header("Content-Type", "application/json")
                .header("User-Agent", "Shapeseek")
                .POST(HttpRequest.BodyPublishers.ofString(json, UTF_8))
                .build();
        int status;
        try {
            HttpResponse<InputStream> reply = client.send(request, HttpResponse.BodyHandlers.ofInputStream());
            reply.body().close();
            status = reply.statusCode();
        } catch (IOException | IllegalArgumentException e) {
            throw new NotAcceptedException(0, explain(e));
        }
        if (status / 100 != 2) {
            throw new NotAcceptedException(
                    status, "it answered " + status + (status / 100 == 3 ? ", and redirects are not followed" : ""));
        }
    }

    private String explain(Exception failure) {
        return switch (failure) {
            case HttpTimeoutException _ -> "it did not answer in " + Decimals.format(timeout.toMillis() / 1e3) + " s";
            case ConnectException _ -> "its host is unknown, or refused the connection";
            case SSLException _ -> "TLS failed; check that Java trusts its certificate";
            default -> "the connection ended without a valid reply";
        };
    }

    @Override
    public void close() {
        client.shutdownNow();
    }
}
