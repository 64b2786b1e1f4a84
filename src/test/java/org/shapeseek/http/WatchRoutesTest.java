package org.shapeseek.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shapeseek.delivery.Pace;
import org.shapeseek.delivery.Target;
import org.shapeseek.engine.Engine;
import org.shapeseek.series.Series;
import org.shapeseek.testing.Eventually;

class WatchRoutesTest {
    private static final String DIP = "{\"query\": {\"contour\": \"DU\"}}";

    private final List<String> log = new CopyOnWriteArrayList<>();
    private Engine index;

    @TempDir
    Path folder;

    @BeforeEach
    void open() {
        index = Engine.openOrCreate(folder);
        index.add(Series.of("a", 5, 5));
    }

    @AfterEach
    void close() {
        index.close();
    }

    /** With one slot for searches, room for two watches, and a target that no watch of these tests notifies. */
    private Server serve(boolean readOnly) {
        return new Server(
                index,
                new Settings(
                        Settings.LOOPBACK,
                        0,
                        null,
                        Set.of(),
                        readOnly,
                        new Limits(5000, 10, 9, 400, 2, Duration.ofMinutes(1), 1, 4),
                        log::add),
                new WatchSettings(
                        2,
                        List.of(Target.parse(Target.Kind.WEBHOOK, "ops=http://127.0.0.1:1", "test")),
                        null,
                        Pace.USUAL));
    }

    private static void assertRefused(int status, String cause, Client.Reply reply) {
        assertEquals(status, reply.status(), reply.body());
        assertTrue(reply.json().at("/error/message").asText().contains(cause), reply.body());
    }

    private static void awaitWaiting(Client client, int count) throws Exception {
        Eventually.holds(
                () -> client.get("/metrics").body().contains("shapeseek_alerts_waiting_requests " + count + ".0"));
    }

    private static FutureTask<Client.Reply> waitFor(Client client, String parameters) {
        FutureTask<Client.Reply> reply =
                new FutureTask<>(() -> client.get("/api/v1/alerts?waitMs=300000" + parameters));
        Thread.ofVirtual().start(reply);
        return reply;
    }

    @Test
    void badRequestsAreRefusedAndWatchesAreLimited() throws IOException {
        try (Server server = serve(false)) {
            Client client = new Client(server.uri());
            assertRefused(
                    400,
                    "\"ops\"",
                    client.send(
                            "PUT", "/api/v1/watches/w", "{\"query\": {\"contour\": \"DU\"}, \"notify\": [\"opz\"]}"));
            assertRefused(400, "\"notify\"", client.send("PUT", "/api/v1/watches/w", "{\"notfy\": []}"));
            assertRefused(400, "query must be given", client.send("PUT", "/api/v1/watches/w", "{}"));
            assertRefused(
                    400,
                    "on this server",
                    client.send("PUT", "/api/v1/watches/w", "{\"query\": {\"contour\": \"D450\"}}"));
            assertRefused(404, "\"w\"", client.get("/api/v1/watches/w"));
            assertRefused(404, "\"w\"", client.send("DELETE", "/api/v1/watches/w", ""));
            for (String parameter : List.of("after=-1", "limit=0", "limit=10001", "waitMs=-1", "waitMs=300001")) {
                assertRefused(400, parameter.split("=", -1)[0], client.get("/api/v1/alerts?" + parameter));
            }
            for (String name : List.of("a", "b", "b")) {
                client.send("PUT", "/api/v1/watches/" + name, DIP).ok();
            }
            assertRefused(413, "--max-watches", client.send("PUT", "/api/v1/watches/c", DIP));
            client.send("DELETE", "/api/v1/watches/a", "").ok();
            client.send("PUT", "/api/v1/watches/c", DIP).ok();
            assertEquals(List.of("b", "c"), client.get("/api/v1/watches").ok().findValuesAsText("name"));
        }
    }

    @Test
    void aWaitTakesNoSlotAndEndsWithAnAlertTheClientOrTheServer() throws Exception {
        FutureTask<Client.Reply> last;
        try (Server server = serve(false)) {
            Client client = new Client(server.uri());
            client.send("PUT", "/api/v1/watches/w", DIP).ok();
            FutureTask<Client.Reply> first = waitFor(client, "");
            last = waitFor(client, "&watch=other");
            try (Socket leaving =
                    new Socket(InetAddress.getLoopbackAddress(), server.uri().getPort())) {
                leaving.getOutputStream()
                        .write("GET /api/v1/alerts?waitMs=300000 HTTP/1.1\r\nHost: localhost\r\n\r\n".getBytes(UTF_8));
                awaitWaiting(client, 3);
            }
            awaitWaiting(client, 2);
            client.post("/api/v1/search", "{'contour': 'R'}").ok();
            index.append(Series.of("a", 1, 5));
            assertEquals(1, first.get().ok().at("/alerts/0/hit/start").asInt());
            client.send("PUT", "/api/v1/watches/a%22%7D+%C3%BC", DIP).ok();
            assertTrue(client.get("/metrics").body().contains("shapeseek_watch_lag_seconds{watch=\"a\\\"}+ü\"}"));
            Eventually.holds(
                    () -> client.get("/metrics").body().contains("shapeseek_watch_alerts_total{watch=\"w\"} 1.0"));
            client.send("DELETE", "/api/v1/watches/w", "").ok();
            assertFalse(client.get("/metrics").body().contains("watch=\"w\""));
        }
        assertEquals(0, last.get().ok().get("alerts").size());
    }

    @Test
    @Tag("slow")
    void onlySoManyMayWait() throws Exception {
        try (Server server = serve(false)) {
            Client client = new Client(server.uri());
            for (int i = 0; i < ConcurrencyLimiter.MAX_WAITING_FOR_ALERTS; i++) {
                FutureTask<Client.Reply> _ = waitFor(client, "");
            }
            awaitWaiting(client, ConcurrencyLimiter.MAX_WAITING_FOR_ALERTS);
            assertRefused(503, "wait for alerts", client.get("/api/v1/alerts?waitMs=1"));
            client.get("/api/v1/alerts").ok();
        }
    }

    @Test
    void aReadOnlyServerListsAndWritesNothing() throws IOException {
        try (Server server = serve(false)) {
            new Client(server.uri()).send("PUT", "/api/v1/watches/w", DIP).ok();
        }
        index.append(Series.of("a", 1, 5));
        index.close(); // Its writer would still change files.
        List<String> before = files();
        index = Engine.openOrCreate(folder);
        try (Server server = serve(true)) {
            Client client = new Client(server.uri());
            assertRefused(403, "read-only", client.send("PUT", "/api/v1/watches/v", DIP));
            assertRefused(403, "read-only", client.send("DELETE", "/api/v1/watches/w", ""));
            assertEquals(List.of("w"), client.get("/api/v1/watches").ok().findValuesAsText("name"));
            assertEquals(
                    0,
                    client.get("/api/v1/alerts?waitMs=300").ok().get("alerts").size());
            assertEquals(200, client.get("/metrics").status());
        }
        assertEquals(before, files());
    }

    private List<String> files() throws IOException {
        try (Stream<Path> all = Files.walk(folder)) {
            return all.sorted()
                    .map(file -> file + " " + file.toFile().length() + " "
                            + file.toFile().lastModified())
                    .toList();
        }
    }
}
