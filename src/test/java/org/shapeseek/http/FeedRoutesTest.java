package org.shapeseek.http;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.protobuf.CodedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.lucene.util.IOConsumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shapeseek.concurrent.ParallelLoop;
import org.shapeseek.engine.Engine;
import org.shapeseek.series.Series;
import org.shapeseek.series.SeriesInfo;
import org.shapeseek.series.Time;
import org.shapeseek.testing.Queries;
import org.xerial.snappy.Snappy;

/** Batches of points, remote write and the limit on series. */
class FeedRoutesTest {
    private static final double STALE = Double.longBitsToDouble(0x7ff0000000000002L);

    private Engine index;
    private Server server;
    private Client client;

    @BeforeEach
    void start(@TempDir Path folder) {
        index = Engine.openOrCreate(folder);
        server = serve(null, false);
        client = new Client(server.uri());
    }

    /** It allows four series, bodies of a megabyte, and three megabytes of memory. */
    private Server serve(String token, boolean readOnly) {
        Duration minute = Duration.ofMinutes(1);
        Limits limits = new Limits(1 << 20, 1 << 20, 9, 400, 2, minute, 4, 16, minute, 3 << 20, minute, 4);
        return new Server(index, new Settings(Settings.LOOPBACK, 0, token, Set.of(), readOnly, limits, _ -> {}));
    }

    @AfterEach
    void stop() {
        server.close();
        index.close();
    }

    private List<Double> values(String name) {
        return index.points(name, 0, 99_999).values();
    }

    private Client.Reply batch(String entries) throws IOException {
        return client.post("/api/v1/points/batch", "{'series': [" + entries + "]}");
    }

    private static void assertRefused(int status, String words, Client.Reply reply) {
        assertEquals(status, reply.status(), reply.body());
        assertTrue(reply.json().at("/error/message").asText().contains(words), reply.body());
    }

    private static byte[] message(IOConsumer<CodedOutputStream> fields) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        CodedOutputStream out = CodedOutputStream.newInstance(bytes);
        fields.accept(out);
        out.flush();
        return bytes.toByteArray();
    }

    /** A series with labels such as "a=1 b=2", and times and values in turn. It also has an exemplar and a histogram. */
    private static byte[] series(String labels, double... samples) throws IOException {
        return message(out -> {
            for (String label : labels.split(" ", -1)) {
                out.writeByteArray(1, message(pair -> {
                    pair.writeString(1, label.split("=", -1)[0]);
                    pair.writeByteArray(2, label.split("=", -1)[1].getBytes(StandardCharsets.ISO_8859_1));
                }));
            }
            for (int i = 0; i < samples.length; i += 2) {
                int at = i;
                out.writeByteArray(2, message(sample -> {
                    sample.writeDouble(1, samples[at + 1]);
                    sample.writeInt64(2, (long) samples[at]);
                }));
            }
            out.writeByteArray(3, message(exemplar -> exemplar.writeDouble(2, 99)));
            out.writeByteArray(4, message(histogram -> histogram.writeDouble(3, 99)));
        });
    }

    private static byte[] request(byte[]... all) throws IOException {
        return Snappy.compress(message(out -> {
            for (byte[] series : all) {
                out.writeByteArray(1, series);
            }
            out.writeByteArray(3, message(metadata -> metadata.writeString(2, "up")));
        }));
    }

    private Client.Reply post(byte[] body, String... headers) throws IOException {
        return client.send("POST", "/api/v1/write", body, headers);
    }

    @Test
    void aBatchIsStoredWholeOrNotAtAll() throws IOException {
        String first = "{'series': 'a', 'values': [1, 2], 'times': [1, 2]}, {'series': 'b', 'values': [5]}";
        assertEquals(
                Queries.json("{'series': 2, 'added': 3, 'skipped': 0, 'created': 2}"),
                batch(first).ok());
        assertEquals(
                Queries.json("{'series': 2, 'added': 1, 'skipped': 2, 'created': 0}"),
                batch(first).ok());
        String good = "{'series': 'b', 'values': [6]}, {'series': 'new', 'values': [6]}, ";
        assertRefused(409, "\"a\"", batch(good + "{'series': 'a', 'values': [9], 'times': [2]}"));
        assertRefused(400, "series[2], \"a\"", batch(good + "{'series': 'a', 'values': ['x']}"));
        assertRefused(400, "\"c\"", batch(good + "{'series': 'c', 'values': [null]}"));
        assertRefused(400, "\"b\" twice", batch(good + "{'series': 'b', 'values': [7]}"));
        assertEquals(0, batch("").ok().get("series").asInt());
        assertEquals(List.of(5.0, 5.0), values("b"));
        assertEquals(2, index.stats().size().series());
    }

    @Test
    void repeatsAndStaleMarkersAreHarmless() throws IOException {
        byte[] body = request(
                series("__name__=up job=j instance=i", 1, 1, 2, STALE, 3, Double.POSITIVE_INFINITY, 4, 0),
                series("__name__=gone", 1, STALE),
                series("__name__=up instance=i job=j", 4, 0, 5, 2));
        assertEquals(
                204,
                post(body, "Content-Encoding", "snappy", "Content-Type", "application/x-protobuf")
                        .status());
        assertEquals(204, post(body).status());
        assertEquals(204, post(request()).status());
        assertEquals(
                List.of(new SeriesInfo(
                        "j/i/up",
                        3,
                        Time.of(Instant.ofEpochMilli(1)),
                        Time.of(Instant.ofEpochMilli(5)),
                        Map.of("__name__", "up", "job", "j", "instance", "i"))),
                index.series("*", null, 9).series());
        assertEquals(List.of(1.0, 0.0, 2.0), values("j/i/up"));
    }

    @Test
    void whatIsBadLosesOnlyItself() throws IOException {
        index.add(Series.of("-/-/rows", 1));
        post(request(series("__name__=a", 10, 1, 20, 2)));
        Map<String, byte[]> bad = new LinkedHashMap<>();
        bad.put("already goes on", series("__name__=a", 15, 9));
        bad.put("has 2, got 9", series("__name__=a", 20, 9));
        bad.put("years 0 to 9999", series("__name__=a", 9e18, 9));
        bad.put("two values", series("__name__=b", 1, 1, 1, 2));
        bad.put("twice", series("__name__=c x=1 x=2", 1, 1));
        bad.put("no name", series("__name__=c =1", 1, 1));
        bad.put("UTF-8", series("__name__=c x=ÿ", 1, 1));
        bad.put("no labels", new byte[0]);
        bad.put("its times are numbers", series("__name__=rows", 1, 1));
        List<Double> expected = new ArrayList<>(List.of(1.0, 2.0));
        for (Map.Entry<String, byte[]> one : bad.entrySet()) {
            expected.add(100.0 + expected.size());
            assertRefused(
                    400,
                    one.getKey(),
                    post(request(one.getValue(), series("__name__=a", expected.getLast(), expected.getLast()))));
            assertEquals(expected, values("-/-/a"));
        }
        assertEquals(3, index.stats().size().series());
    }

    @Test
    void otherBodiesAreRefused() throws IOException {
        byte[] good = request(series("__name__=a", 1, 1));
        assertRefused(415, "gzip", post(good, "Content-Encoding", "gzip"));
        assertRefused(
                415, "v2", post(good, "Content-Type", "application/x-protobuf;proto=io.prometheus.write.v2.Request"));
        assertRefused(415, "2.0.0", post(good, "X-Prometheus-Remote-Write-Version", "2.0.0"));
        assertRefused(400, "version 2", post(Snappy.compress(message(out -> out.writeString(4, "")))));
        assertRefused(400, "Snappy", post(Arrays.copyOf(good, good.length - 1)));
        assertRefused(400, "WriteRequest", post(Snappy.compress(new byte[] {10, 100, 1})));
        assertRefused(400, "Snappy", post(new byte[] {-1, -1, -1, -1, 15, 0}));
        assertRefused(413, "unpack", post(Snappy.compress(new byte[(1 << 20) + 1])));
        assertRefused(413, "memory", post(request(series("__name__=a", new double[80_000]))));
        try (Server guarded = serve("secret", true)) {
            client = new Client(guarded.uri());
            assertEquals(401, post(good).status());
            assertEquals(403, post(good, "Authorization", "Bearer secret").status());
            assertEquals(
                    403,
                    client.send("POST", "/api/v1/points/batch", "{}", "Authorization", "Bearer secret")
                            .status());
        }
        assertEquals(0, index.stats().size().series());
    }

    @Test
    void noRouteCreatesSeriesPastTheLimit() throws IOException {
        assertRefused(
                413,
                "--max-series",
                client.send("POST", "/api/v1/files?name=f.csv", "a,b,c,d,e\n5,5,5,5,5\n1,1,1,1,1\n3,3,3,3,3\n"));
        post(request(series("__name__=a", 1, 1)));
        AtomicInteger next = new AtomicInteger();
        ParallelLoop.run(12, () -> {
            client.post("/api/v1/points?series=s" + next.getAndIncrement(), "{'values': [1]}");
            return false;
        });
        assertEquals(4, index.stats().size().series());
        assertRefused(413, "--max-series", client.send("PUT", "/api/v1/points?series=x", "{\"values\": [1]}"));
        assertRefused(413, "--max-series", batch("{'series': 'x', 'values': [1]}"));
        assertRefused(400, "--max-series", post(request(series("__name__=x", 1, 1), series("__name__=a", 2, 2))));
        assertEquals(List.of(1.0, 2.0), values("-/-/a"));
        index.delete("-/-/a");
        batch("{'series': 'x', 'values': [1]}").ok();
    }
}
