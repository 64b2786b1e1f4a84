package org.shapeseek.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.shapeseek.engine.Engine;
import org.shapeseek.series.Series;
import org.shapeseek.testing.Eventually;

/** Who may ask, and how much. */
class GuardsTest {
    private static final String SLOW = "{'mode': 'parameterized', 'gamma': 1000000, 'pattern': "
            + new Random(1).ints(400, 0, 50).boxed().toList() + "}";

    private static Engine index;
    private final List<String> log = new CopyOnWriteArrayList<>();

    @BeforeAll
    static void fill(@TempDir Path folder) {
        index = Engine.openOrCreate(folder);
        index.add(Series.of(
                "a", new Random(2).ints(400_000, 0, 300).asDoubleStream().toArray()));
    }

    @AfterAll
    static void close() {
        index.close();
    }

    private Server serve(String token, boolean readOnly, Limits limits) {
        return new Server(
                index, new Settings(Settings.LOOPBACK, 0, token, Set.of("proxy.example"), readOnly, limits, log::add));
    }

    private static Socket send(Server server, String head, String body) throws IOException {
        Socket socket =
                new Socket(InetAddress.getLoopbackAddress(), server.uri().getPort());
        socket.getOutputStream()
                .write((head + "\r\nContent-Length: " + body.length() + "\r\n\r\n" + body.replace('\'', '"'))
                        .getBytes(UTF_8));
        return socket;
    }

    private static String raw(Server server, String head) throws IOException {
        try (Socket socket = send(server, head + "\r\nConnection: close", "")) {
            return new String(socket.getInputStream().readAllBytes(), UTF_8);
        }
    }

    private static int active(Client client) throws IOException {
        return (int) Double.parseDouble(
                client.get("/metrics").body().replaceFirst("(?s).*\nshapeseek_searches_active (\\S+).*", "$1"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            localhost:1          |                         | 200
            [::1]:7700           | http://[::1]:7700       | 200
            proxy.example        | https://proxy.example   | 200
            other.example        |                         | 403
            127.0.0.1.example    |                         | 403
            localhost:7700       | http://other.example    | 403
            localhost:7700       | http://localhost:3000   | 403
            localhost:7700       | null                    | 403
            """)
    void keepsOtherSitesOut(String host, String origin, int status) throws IOException {
        try (Server server = serve(null, false, Limits.USUAL)) {
            String reply = raw(
                    server,
                    "GET /api/v1/stats HTTP/1.1\r\nHost: " + host + (origin == null ? "" : "\r\nOrigin: " + origin));
            assertTrue(
                    reply.startsWith("HTTP/1.1 " + status) && reply.contains("\"points\"") == (status == 200), reply);
        }
    }

    @Test
    void needsItsTokenForDataAndNeverLogsIt() throws Exception {
        try (Server server = serve("s3cret", true, Limits.USUAL)) {
            Client client = new Client(server.uri());
            assertEquals(401, client.get("/metrics").status());
            assertEquals(
                    401,
                    client.send("GET", "/api/v1/series", "", "Authorization", "Bearer s3cre")
                            .status());
            client.send("GET", "/api/v1/series?match=%0A", "", "Authorization", "bearer s3cret")
                    .ok();
            assertEquals(
                    "read_only",
                    client.send("DELETE", "/api/v1/series?name=a", "", "Authorization", "Bearer s3cret")
                            .json()
                            .at("/error/code")
                            .asText());
            client.get("/healthz").ok();
            assertTrue(
                    raw(server, "GET /%zz HTTP/1.1\r\nHost: localhost").contains("{\"error\":{\"code\":\"bad_input\""));
            Eventually.holds(() -> log.size() == 5);
            assertTrue(
                    log.stream()
                            .allMatch(line -> line.matches("\\S+Z 127.0.0.1 [A-Z]+ /\\S* \\d{3} [\\d.]+ ms")
                                    && !line.contains("s3cre")),
                    log.toString());
        }
    }

    @Test
    void refusesWhatIsPastALimit() throws IOException {
        try (Server server = serve(null, false, new Limits(5000, 10, 3, 400, 2, Duration.ofMillis(100), 4, 4))) {
            Client client = new Client(server.uri());
            assertEquals(413, client.post("/api/v1/search", " ".repeat(5001)).status());
            assertEquals(
                    413, client.post("/api/v1/files?name=a", "1\n".repeat(6)).status());
            assertEquals(
                    413,
                    client.post("/api/v1/search/batch", "{'queries': [{}, {}, {}]}")
                            .status());
            assertTrue(client.post("/api/v1/search", "[[[[]]]]").body().contains("nesting depth"));
            assertTrue(
                    client.post("/api/v1/search", "{'contour': 'U400'}").body().contains("at most 400 points"));
            assertTrue(client.post("/api/v1/search", "{'like': {'series': 'a', 'from': 0, 'to': 400}}")
                    .body()
                    .contains("at most 400 points"));
            assertEquals(
                    "timeout",
                    client.post("/api/v1/search", SLOW).json().at("/error/code").asText());
        }
    }

    /** The slow search would run for hours, so each step here shows that it was really stopped or stepped round. */
    @Test
    void slowSearchesLeaveRoomForQuickOnesAndStopWhenTheirClientsGo() throws Exception {
        try (Server server = serve(null, false, new Limits(5000, 10, 9, 400, 2, Duration.ofHours(1), 4, 4))) {
            Client client = new Client(server.uri());
            try (Socket _ = send(server, "POST /api/v1/search HTTP/1.1\r\nHost: localhost", SLOW);
                    Socket _ = send(server, "POST /api/v1/search HTTP/1.1\r\nHost: localhost", SLOW);
                    Socket _ = send(
                            server,
                            "POST /api/v1/search/all HTTP/1.1\r\nHost: localhost",
                            SLOW.replace("1000000", "4500"))) {
                Eventually.holds(() -> active(client) == 3);
                Eventually.holds(() -> client.post("/api/v1/search", SLOW.replace("{", "{'timeoutMs': 20, "))
                        .headers()
                        .firstValue("Retry-After")
                        .isPresent());
                client.post("/api/v1/search", "{'contour': 'U6'}").ok();
                client.get("/healthz").ok();
            }
            Eventually.holds(() -> active(client) == 0);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"series", "series?match=a*&limit=0", "overview?series=a", "turns?series=a&swing=1"})
    void aReadStopsAtTheTimeLimit(String route) throws IOException {
        try (Server server = serve(null, false, new Limits(5000, 10, 9, 400, 2, Duration.ofNanos(1), 4, 4))) {
            assertEquals(408, new Client(server.uri()).get("/api/v1/" + route).status());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"jsonl", "csv"})
    void aStreamHasAnEndMarkerOnlyOnRequest(String format) throws IOException {
        try (Server server = serve(null, false, Limits.USUAL)) {
            String route = "/api/v1/search/all?format=" + format;
            String query = "{'contour': 'U6'}";
            String plain = new Client(server.uri()).post(route, query).body();
            long hits = plain.lines().count() - (format.equals("csv") ? 1 : 0);
            assertTrue(hits > 0);
            try (Socket socket = send(server, "POST " + route + "&end=true HTTP/1.0\r\nHost: localhost", query)) {
                assertEquals(
                        plain + (format.equals("csv") ? "#end," + hits : "{\"end\":true,\"hits\":" + hits + "}") + "\n",
                        new String(socket.getInputStream().readAllBytes(), UTF_8).split("\r\n\r\n", 2)[1]);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"{'contour': 'U400'}", "{'pattern': [1, 2]}"})
    void anEmptyOrRefusedStreamIsFramedOnce(String query) throws IOException {
        try (Server server = serve(null, false, Limits.USUAL);
                Socket socket = send(
                        server, "POST /api/v1/search/all HTTP/1.1\r\nHost: localhost\r\nConnection: close", query)) {
            String reply = new String(socket.getInputStream().readAllBytes(), UTF_8);
            assertEquals(reply.contains("chunked"), reply.endsWith("\r\n0\r\n\r\n"), reply);
            assertEquals(reply.contains("chunked"), !reply.contains("Content-Length"), reply);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"keep-alive", "close"})
    void aStreamThatFailsDoesNotLookWhole(String connection) throws IOException {
        try (Server server = serve(null, false, Limits.USUAL);
                Socket socket = send(
                        server,
                        "POST /api/v1/search/all HTTP/1.1\r\nHost: localhost\r\nConnection: " + connection,
                        "{'contour': '?300', 'timeoutMs': 500}")) {
            String reply = new String(socket.getInputStream().readAllBytes(), UTF_8);
            assertTrue(
                    reply.startsWith("HTTP/1.1 200") && reply.contains("chunked") && !reply.endsWith("\r\n0\r\n\r\n"));
        }
    }
}
