package org.shapeseek.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertificateFactory;
import java.time.Duration;
import java.util.Base64;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import javax.net.ssl.TrustManagerFactory;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.shard.ClusterDocuments;

/** Calls a cluster's REST API. A node that is gone or overloaded is retried after a growing pause, on the next URL. */
final class RestClient implements Closeable {
    static final ObjectMapper JSON = new ObjectMapper(JsonFactory.builder()
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxStringLength(Integer.MAX_VALUE)
                    .build())
            .build());

    private static final int TRIES = 8;
    private static final Duration REPLY_TIME = Duration.ofMinutes(10);

    private final Cluster cluster;
    private final HttpClient http;
    private final AtomicInteger preferred = new AtomicInteger();

    record Reply(int status, JsonNode body) {
        /** The body, if the call succeeded. */
        JsonNode ok() throws IOException {
            if (status / 100 != 2) {
                throw failure(status, body.path("error"));
            }
            return body;
        }
    }

    RestClient(Cluster cluster) throws IOException {
        this.cluster = cluster;
        HttpClient.Builder client =
                HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).connectTimeout(Duration.ofSeconds(5));
        this.http = (cluster.authority() == null ? client : client.sslContext(trusting(cluster.authority()))).build();
    }

    private static SSLContext trusting(Path authority) throws IOException {
        try (InputStream in = Files.newInputStream(authority)) {
            KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
            store.load(null, null);
            for (java.security.cert.Certificate certificate :
                    CertificateFactory.getInstance("X.509").generateCertificates(in)) {
                store.setCertificateEntry("authority" + store.size(), certificate);
            }
            TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            trust.init(store);
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(null, trust.getTrustManagers(), null);
            return context;
        } catch (GeneralSecurityException | NoSuchFileException e) {
            throw ShapeseekException.badField("cluster-ca", authority + " must be a file of certificates in PEM form");
        }
    }

    static IOException failure(int status, JsonNode error) {
        JsonNode cause = error.path("root_cause").isEmpty() ? error : error.at("/root_cause/0");
        String reason = cause.isObject()
                ? cause.path("type").asText() + ": " + cause.path("reason").asText()
                : cause.asText();
        String advice = switch (status) {
            case 401, 403 -> "; check the user, the password and their rights";
            case 413 -> "; its http.max_content_length must be 10mb or more";
            default ->
                reason.contains("[" + ClusterDocuments.NAME + "]") && status == 400
                        ? "; is the Shapeseek plugin installed on every node?"
                        : "";
        };
        return new IOException(
                "the cluster answered " + status + (reason.isEmpty() ? "" : " (" + reason + ")") + advice);
    }

    /** Whether the same request may succeed a little later. */
    static boolean isRetryable(int status) {
        return status == 429 || status == 502 || status == 503 || status == 504;
    }

    /** Pauses before another try, with jitter, and returns false if there have been enough. All the pauses take about 10 s. */
    static boolean backOff(int tries, Cancellation cancellation) {
        long end = System.nanoTime() + (long) (ThreadLocalRandom.current().nextDouble(5e7, 1e8) * (1 << (tries - 1)));
        while (tries < TRIES && System.nanoTime() < end) {
            cancellation.check();
            LockSupport.parkNanos(10_000_000);
        }
        return tries < TRIES;
    }

    /** Sends a request that does no harm if it arrives twice. */
    Reply send(String method, String path, String body, Cancellation cancellation) throws IOException {
        return send(method, path, body, cancellation, cancellation);
    }

    /** The same, with one cancellation for the wait for a reply, and another for the pauses between tries. */
    Reply send(String method, String path, String body, Cancellation sending, Cancellation cancellation)
            throws IOException {
        for (int tries = 1; ; tries++) {
            int node = preferred.get();
            URI base = cluster.nodes().get(node % cluster.nodes().size());
            try {
                Reply reply = exchange(request(method, base, path, body), sending);
                if (!isRetryable(reply.status) || !backOff(tries, cancellation)) {
                    return reply;
                }
            } catch (SSLException e) {
                throw new IOException(
                        "TLS to " + base + " failed (" + e.getMessage()
                                + "); if its certificate is from your own authority, pass --cluster-ca",
                        e);
            } catch (IOException e) {
                // Once every node has refused twice, waiting longer only delays the error.
                if ((e instanceof ConnectException
                                && tries >= 2 * cluster.nodes().size())
                        || !backOff(tries, cancellation)) {
                    throw new IOException(
                            "no node answers (" + base + ": "
                                    + requireNonNullElse(e.getMessage(), "the connection was refused") + ")",
                            e);
                }
            }
            preferred.compareAndSet(node, node + 1);
        }
    }

    private HttpRequest request(String method, URI base, String path, String body) {
        HttpRequest.Builder request = HttpRequest.newBuilder(
                        URI.create(base.toString().replaceFirst("/*$", "") + path))
                .timeout(REPLY_TIME)
                .header("Content-Type", path.contains("/_bulk") ? "application/x-ndjson" : "application/json")
                .method(method, HttpRequest.BodyPublishers.ofString(body));
        String login = cluster.login();
        return (login == null
                        ? request
                        : request.header(
                                "Authorization", "Basic " + Base64.getEncoder().encodeToString(login.getBytes(UTF_8))))
                .build();
    }

    /** Giving up closes the connection, which is how OpenSearch is told to cancel a search. */
    private Reply exchange(HttpRequest request, Cancellation cancellation) throws IOException {
        CompletableFuture<HttpResponse<byte[]>> pending =
                http.sendAsync(request, HttpResponse.BodyHandlers.ofByteArray());
        try {
            while (true) {
                try {
                    HttpResponse<byte[]> response = pending.get(20, TimeUnit.MILLISECONDS);
                    boolean json = response.headers()
                            .firstValue("Content-Type")
                            .orElse("")
                            .contains("json");
                    return new Reply(response.statusCode(), json ? JSON.readTree(response.body()) : JSON.missingNode());
                } catch (TimeoutException e) {
                    cancellation.check();
                }
            }
        } catch (ExecutionException e) {
            throw e.getCause() instanceof IOException cause ? cause : new IOException(e.getCause());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new ShapeseekException(ShapeseekException.Code.BUSY, "interrupted while waiting for the cluster", e);
        } finally {
            pending.cancel(true);
        }
    }

    @Override
    public void close() {
        http.shutdownNow();
    }
}
