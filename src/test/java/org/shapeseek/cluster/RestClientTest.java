package org.shapeseek.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.index.format.Profile;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.shard.Call;
import org.shapeseek.testing.Processes;
import org.shapeseek.testing.Queries;
import org.shapeseek.text.Glob;

/** The replies that real nodes seldom give, from a stand-in on loopback that speaks TLS. */
class RestClientTest {
    private static final String PASSWORD = "changeit";

    private static Path folder;
    private final Queue<String> replies = new ConcurrentLinkedQueue<>();
    private final List<String> requests = new CopyOnWriteArrayList<>();
    private HttpsServer server;

    @BeforeAll
    static void makeCertificate(@TempDir Path temp) throws Exception {
        folder = temp;
        String keytool =
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
        for (String job : List.of(
                "-genkeypair -keyalg EC -dname CN=test -ext san=ip:127.0.0.1", "-exportcert -rfc -file ca.pem")) {
            Stream<String> words = Arrays.stream((job + " -keystore keys -storepass " + PASSWORD).split(" ", -1));
            Processes.output(
                    new ProcessBuilder(Stream.concat(Stream.of(keytool), words).toList()).directory(folder.toFile()));
        }
    }

    @BeforeEach
    void start() throws Exception {
        KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        keys.init(
                KeyStore.getInstance(folder.resolve("keys").toFile(), PASSWORD.toCharArray()), PASSWORD.toCharArray());
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(keys.getKeyManagers(), null, null);
        server = HttpsServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.setHttpsConfigurator(new HttpsConfigurator(tls));
        server.createContext("/", exchange -> {
            requests.add(exchange.getRequestHeaders().getFirst("Authorization") + " "
                    + new String(exchange.getRequestBody().readAllBytes(), UTF_8));
            String[] reply = replies.remove().replace('\'', '"').split(" ", 2);
            exchange.getResponseHeaders().add("Content-Type", "application/json");
            exchange.sendResponseHeaders(Integer.parseInt(reply[0]), 0);
            exchange.getResponseBody().write(reply[1].getBytes(UTF_8));
            exchange.close();
        });
        server.start();
    }

    @AfterEach
    void stop() {
        server.stop(0);
    }

    private RestClient rest(String scheme, Path authority) throws IOException {
        return new RestClient(new Cluster(
                List.of(URI.create(
                        scheme + "://127.0.0.1:" + server.getAddress().getPort())),
                "i",
                1,
                0,
                "u:p",
                authority));
    }

    @Test
    void aPasswordGoesOnlyToATrustedServer() throws IOException {
        assertThrows(ShapeseekException.class, () -> rest("http", null));
        try (RestClient rest = rest("https", null)) {
            assertTrue(assertThrows(IOException.class, () -> rest.send("GET", "/", "", Cancellation.NONE))
                    .getMessage()
                    .contains("--cluster-ca"));
        }
        assertEquals(List.of(), requests);
    }

    @Test
    void aBulkRetriesWhatWasRejectedAndFailsOnWhatWasRefused() throws IOException {
        replies.addAll(List.of(
                "429 {}",
                "200 {'items': [{'index': {'status': 201}}, {'index': {'status': 429, 'error': {}}}]}",
                "200 {'items': [{'index': {'status': 400, 'error': {'type': 'bad', 'reason': 'no'}}}]}"));
        try (RestClient rest = rest("https", folder.resolve("ca.pem"))) {
            BulkRequestWriter bulk = new BulkRequestWriter(rest, "i", false);
            for (String document : List.of("first", "second")) {
                bulk.add(new BulkRequestWriter.Item(Queries.json("{'index': {}}"), document, () -> {}));
            }
            assertTrue(assertThrows(IOException.class, bulk::flush).getMessage().contains("400 (bad: no)"));
        }
        assertEquals("Basic dTpw {\"index\":{}}\n{\"shapeseek\":\"second\"}\n", requests.getLast());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'_shards': {'total': 1, 'successful': 0}}",
                "{'timed_out': true, '_shards': {'total': 0, 'successful': 0}}",
                "{'_shards': {'total': 1, 'successful': 1}, 'aggregations': {'call': {'replies': []}}}"
            })
    void aPartialAnswerIsAnError(String body) throws IOException {
        replies.add("200 " + body);
        try (RestClient rest = rest("https", folder.resolve("ca.pem"));
                ShardCaller shards = new ShardCaller(rest, "i", Routing.NAME, Profile.standard(), Cancellation.NONE)) {
            assertTrue(assertThrows(IOException.class, () -> shards.gather(Call.COUNT, Glob.ALL))
                    .getMessage()
                    .startsWith("only"));
        }
    }
}
