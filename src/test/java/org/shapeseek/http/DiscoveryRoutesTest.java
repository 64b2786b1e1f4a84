package org.shapeseek.http;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shapeseek.engine.Engine;
import org.shapeseek.json.Json;
import org.shapeseek.series.Series;
import org.shapeseek.testing.Eventually;

/** Anomalies and motifs as long work: their progress, their time limit, their memory, and their place beside searches. */
class DiscoveryRoutesTest {
    /** Noise lets no pair be skipped, so this would run for minutes. */
    private static final String SLOW = "{'series': 'noise', 'duration': 900}";

    private static final String QUICK = "{'series': 'small', 'duration': 8}";

    private static Engine index;

    @BeforeAll
    static void fill(@TempDir Path folder) {
        index = Engine.openOrCreate(folder);
        index.add(Series.of("noise", new Random(2).doubles(600_000).toArray()));
        index.add(Series.of("small", new Random(3).doubles(300).toArray()));
    }

    @AfterAll
    static void close() {
        index.close();
    }

    private static Server serve(Duration searchTime, Duration discoveryTime, long memory) {
        Limits limits = new Limits(5000, 10, 9, 400, 2, searchTime, 6, 4, Duration.ofMinutes(1), memory, discoveryTime);
        return new Server(index, new Settings(Settings.LOOPBACK, 0, null, Set.of(), false, limits, _ -> {}));
    }

    private static List<JsonNode> lines(Client.Reply reply) {
        assertEquals(200, reply.status(), reply.body());
        assertTrue(reply.body().endsWith("}\n"), reply.body());
        return reply.body()
                .lines()
                .map(line -> Json.parse(line.getBytes(StandardCharsets.UTF_8), 99))
                .toList();
    }

    private static Socket send(Server server, String route, String body) throws IOException {
        Socket socket =
                new Socket(InetAddress.getLoopbackAddress(), server.uri().getPort());
        socket.getOutputStream()
                .write(("POST /api/v1/" + route + " HTTP/1.1\r\nHost: localhost\r\nContent-Length: " + body.length()
                                + "\r\n\r\n" + body.replace('\'', '"'))
                        .getBytes(StandardCharsets.UTF_8));
        return socket;
    }

    @Test
    void theLastLineIsTheOrdinaryReplyAndTheSearchesTimeLimitDoesNotHold() throws IOException {
        try (Server server = serve(Duration.ofNanos(1), Duration.ofHours(1), 1 << 27)) {
            Client client = new Client(server.uri());
            for (String kind : List.of("anomalies", "motifs")) {
                JsonNode plain = client.post("/api/v1/" + kind, QUICK).ok().get(kind);
                List<JsonNode> lines = lines(client.post("/api/v1/" + kind + "?progress=true", QUICK));
                assertEquals(5, plain.size());
                assertEquals(plain, lines.getLast().get(kind));
                assertEquals(1, lines.get(lines.size() - 2).get("progress").asDouble());
                assertEquals(
                        400,
                        client.post("/api/v1/" + kind + "?progress=true", "{'pattern': [1, 2]}")
                                .status());
            }
            assertTrue(client.get("/api/v1/fields")
                    .ok()
                    .at("/anomalies/fields")
                    .findValuesAsText("name")
                    .contains("against"));
        }
    }

    @Test
    @Tag("slow")
    void aTimeOutAfterSomeProgressIsTheLastLine() throws IOException {
        try (Server server = serve(Duration.ofHours(1), Duration.ofMillis(1200), 1 << 27)) {
            List<JsonNode> lines = lines(new Client(server.uri()).post("/api/v1/anomalies?progress=true", SLOW));
            assertTrue(lines.getFirst().has("progress"));
            assertEquals("timeout", lines.getLast().at("/error/code").asText());
        }
    }

    @Test
    void whatCannotFitTheBudgetIsRefusedAndFitsWithEvery() throws IOException {
        try (Server server = serve(Duration.ofHours(1), Duration.ofHours(1), 1 << 22)) {
            Client client = new Client(server.uri());
            for (String route : List.of("/api/v1/anomalies", "/api/v1/motifs")) {
                Client.Reply refusal = client.post(route, SLOW);
                assertEquals(413, refusal.status());
                assertTrue(refusal.body().contains("give every to make fewer points"), refusal.body());
                client.post(route, "{'series': 'noise', 'duration': 8, 'every': 2000}")
                        .ok();
            }
        }
    }

    @Test
    @Tag("slow")
    void theyLeaveRoomForSearchesAndStopWhenTheirClientsGo() throws Exception {
        try (Server server = serve(Duration.ofHours(1), Duration.ofHours(1), 1 << 27)) {
            Client client = new Client(server.uri());
            try (Socket _ = send(server, "anomalies", SLOW);
                    Socket second = send(server, "motifs?progress=true", SLOW);
                    Socket third = send(server, "anomalies?progress=true", SLOW)) {
                // One of the three waits for its turn, and progress comes all the same.
                for (Socket socket : List.of(second, third)) {
                    assertEquals(
                            "HTTP/1.1 200", new String(socket.getInputStream().readNBytes(12), StandardCharsets.UTF_8));
                }
                assertEquals(
                        503,
                        client.post("/api/v1/motifs", QUICK.replace("{", "{'timeoutMs': 20, "))
                                .status());
                client.post("/api/v1/search", "{'pattern': [1, 3, 2, 5, 4, 7, 6, 9, 8]}")
                        .ok();
            }
            Eventually.holds(() -> !server.isSearching());
            client.post("/api/v1/motifs", QUICK).ok();
        }
    }
}
