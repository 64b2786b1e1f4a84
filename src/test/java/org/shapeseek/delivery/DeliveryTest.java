package org.shapeseek.delivery;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shapeseek.engine.Engine;
import org.shapeseek.http.Client;
import org.shapeseek.http.Limits;
import org.shapeseek.http.Server;
import org.shapeseek.http.Settings;
import org.shapeseek.http.WatchSettings;
import org.shapeseek.series.Series;
import org.shapeseek.testing.Eventually;

/** A real server delivers to real receivers on loopback. */
class DeliveryTest {
    private static final Pace QUICK =
            new Pace(Duration.ZERO, Duration.ofMillis(10), Duration.ofMillis(40), Duration.ofMinutes(1));

    private final List<String> log = new CopyOnWriteArrayList<>();
    private Engine index;
    private Receiver hook;
    private Server server;
    private Client client;

    @TempDir
    Path folder;

    @BeforeEach
    void open() throws IOException {
        index = Engine.openOrCreate(folder.resolve("index"));
        index.add(Series.of("a", 5, 5));
        hook = new Receiver();
    }

    @AfterEach
    void close() {
        if (server != null) {
            server.close();
        }
        hook.close();
        index.close();
    }

    private Server start(Engine engine, boolean readOnly, Pace pace, Target... targets) {
        return new Server(
                engine,
                new Settings(Settings.LOOPBACK, 0, null, Set.of(), readOnly, Limits.USUAL, log::add),
                new WatchSettings(9, List.of(targets), PageLinks.parse("https://shapes.example/s"), pace));
    }

    private void serve(Pace pace, Target... targets) {
        server = start(index, false, pace, targets);
        client = new Client(server.uri());
    }

    private void watch(String name, String notify) throws IOException {
        client.send(
                        "PUT",
                        "/api/v1/watches/" + name,
                        ("{'query': {'contour': 'DU'}, 'notify': [" + notify + "]}").replace('\'', '"'))
                .ok();
    }

    private void dip(String series, int times) {
        index.append(Series.of(
                series,
                IntStream.range(0, 4 * times)
                        .mapToDouble(i -> i % 4 == 1 ? 1 : 5)
                        .toArray()));
    }

    /** Waits until there are so many alerts, and returns their ids. */
    private List<Long> alerts(int count) throws Exception {
        Eventually.holds(() -> client.get("/api/v1/alerts").ok().get("alerts").size() == count);
        return client.get("/api/v1/alerts")
                .ok()
                .get("alerts")
                .valueStream()
                .map(alert -> alert.get("id").asLong())
                .toList();
    }

    @Test
    void aWebhookGetsTheAlertItsLinkAndASentenceInWhichNamesAreInert() throws Exception {
        String name = "<!channel> @here [x](http://a.example) *b*";
        index.add(Series.of(name, 5, 5));
        serve(
                QUICK,
                Target.parse(Target.Kind.WEBHOOK, "ops=http://me:p%40ss+@" + hook.address() + "/a%2Fb?k=v", "test"));
        watch("w", "'ops'");
        dip(name, 1);
        long id = alerts(1).getFirst();
        Eventually.holds(() -> !hook.posts.isEmpty());
        Receiver.Post post = hook.posts.getFirst();
        assertEquals("/a%2Fb?k=v", post.uri());
        assertEquals("Basic bWU6cEBzcys=", post.authorization());
        assertEquals(
                client.get("/api/v1/alerts").ok().at("/alerts/0/hit"),
                post.body().at("/alerts/0/hit"));
        assertEquals(
                "https://shapes.example/s/#alert=" + id,
                post.body().at("/alerts/0/link").asText());
        assertEquals(
                "Watch “w” saw its shape in “＜！channel＞ ＠here ［x］（http꞉//a․example） ＊b＊” from 2 to 4. "
                        + "https://shapes.example/s/#alert=" + id,
                post.body().get("text").asText());
    }

    @Test
    void failuresAreRetriedInOrderAlsoAfterARestartAndTellNoSecret() throws Exception {
        Target ops = Target.parse(
                Target.Kind.WEBHOOK, "ops=http://SECRET:SECRET@" + hook.address() + "/SECRET?SECRET", "test");
        serve(QUICK, ops);
        watch("w", "'ops'");
        dip("a", 1);
        Eventually.holds(() -> hook.accepted().size() == 1);
        hook.status = _ -> 307;
        dip("a", 2);
        Eventually.holds(() -> log.stream()
                        .filter(line -> line.contains("redirects are not followed"))
                        .count()
                > 3);
        assertEquals(
                List.of("0.01 s", "0.02 s", "0.04 s", "0.04 s"),
                log.stream()
                        .filter(line -> line.contains("again in "))
                        .map(line -> line.replaceFirst(".*again in ", ""))
                        .limit(4)
                        .toList());
        String metrics = client.get("/metrics").body();
        assertTrue(metrics.matches("(?s).*shapeseek_watch_failed_deliveries_total\\{watch=\"w\"} [1-9].*"), metrics);
        assertFalse((log + metrics + client.get("/api/v1/watches").body()).contains("SECRET"));
        server.close();
        index.close();

        hook.status = _ -> 200;
        index = Engine.openOrCreate(folder.resolve("index"));
        serve(QUICK, ops);
        dip("a", 1);
        List<Long> all = alerts(4);
        Eventually.holds(() -> hook.accepted().contains(all.getLast()));
        assertEquals(all, hook.accepted());
        assertTrue(hook.posts.stream().noneMatch(post -> post.uri().contains("redirected")));
    }

    @Test
    void aFloodGoesInBatchesThatShrinkToFitWhileAnotherTargetHangs() throws Exception {
        try (Receiver dead = new Receiver()) {
            dead.status = _ -> Receiver.SILENT;
            hook.status = body -> body.get("alerts").size() > 60 ? 413 : Receiver.ENDLESS;
            serve(QUICK, dead.as("dead"), hook.as("ops"));
            watch("w", "'dead', 'ops'");
            dip("a", 250);
            List<Long> all = alerts(250);
            Eventually.holds(() -> hook.accepted().size() >= 250 && !dead.posts.isEmpty());
            assertEquals(all, hook.accepted());
            assertEquals(1, dead.posts.size());
            assertEquals(
                    100,
                    hook.posts.stream()
                            .mapToInt(post -> post.ids().size())
                            .max()
                            .orElseThrow());
            assertTrue(hook.posts.stream()
                    .anyMatch(post -> post.body().get("text").asText().endsWith("\nAnd 95 more alerts.")));
        }
    }

    @Test
    void aSilentTargetIsTriedAgain() throws Exception {
        hook.status = _ -> Receiver.SILENT;
        serve(
                new Pace(Duration.ZERO, QUICK.firstPause(), QUICK.longestPause(), Duration.ofMillis(100)),
                hook.as("ops"));
        watch("w", "'ops'");
        dip("a", 1);
        Eventually.holds(() -> log.toString().contains("did not answer in 0.1 s"));
        hook.status = _ -> 200;
        Eventually.holds(() -> !hook.accepted().isEmpty());
    }

    @Test
    void aTargetGetsOnlyWhatWasMeantForItAndOnlyFromTheLeader() throws Exception {
        serve(QUICK);
        watch("w", "");
        dip("a", 3);
        alerts(3);
        server.close();
        serve(QUICK, hook.as("ops"));
        watch("w", "'ops'");
        watch("quiet", "");
        try (Engine other = Engine.openOrCreate(folder.resolve("index"));
                Server _ = start(other, false, QUICK, hook.as("ops"));
                Server _ = start(other, true, QUICK, hook.as("ops"))) {
            for (int round = 1; round <= 2; round++) {
                dip("a", 1);
                int wanted = round;
                Eventually.holds(() -> hook.accepted().size() >= wanted);
            }
            assertEquals(
                    client.get("/api/v1/alerts?watch=w")
                            .ok()
                            .get("alerts")
                            .valueStream()
                            .skip(3)
                            .map(alert -> alert.get("id").asLong())
                            .toList(),
                    hook.accepted());
        }
    }

    @Test
    @Tag("slow")
    void aRealAlertmanagerKeepsEachAlertApart() throws Exception {
        Path program = Path.of("/usr/bin/prometheus-alertmanager");
        assumeTrue(
                Files.isExecutable(program) || System.getenv("SHAPESEEK_CI") != null,
                "prometheus-alertmanager is not installed");
        index.add(Series.of("b \"ü\"", 5, 5));
        int port;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        URI address = URI.create("http://127.0.0.1:" + port);
        serve(QUICK, Target.parse(Target.Kind.ALERTMANAGER, "pager=" + address + "/", "test"));
        Path config =
                Files.writeString(folder.resolve("config.yml"), "route: {receiver: none}\nreceivers: [{name: none}]\n");
        Process alertmanager = new ProcessBuilder(
                        program.toString(),
                        "--config.file=" + config,
                        "--storage.path=" + folder.resolve("data"),
                        "--web.listen-address=127.0.0.1:" + port,
                        "--cluster.listen-address=")
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("log").toFile())
                .start();
        try {
            watch("w", "'pager'");
            dip("b \"ü\"", 3);
            List<Long> all = alerts(3);
            Eventually.holds(() -> index.watches().delivered("pager") == all.getLast());
            JsonNode held = new Client(address).get("/api/v2/alerts").ok();
            assertEquals(
                    all,
                    held.valueStream()
                            .map(alert -> alert.at("/labels/alert_id").asLong())
                            .sorted()
                            .toList());
            for (JsonNode alert : held) {
                assertEquals("w", alert.at("/labels/alertname").asText());
                assertEquals("b \"ü\"", alert.at("/labels/series").asText());
                assertEquals(
                        "https://shapes.example/s/#alert="
                                + alert.at("/labels/alert_id").asText(),
                        alert.get("generatorURL").asText());
                assertTrue(alert.at("/annotations/summary").asText().startsWith("Watch “w” saw"));
            }
        } finally {
            alertmanager.destroy();
            alertmanager.waitFor();
        }
    }
}
