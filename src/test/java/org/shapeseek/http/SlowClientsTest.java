package org.shapeseek.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.lucene.util.IOUtils;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shapeseek.engine.Engine;
import org.shapeseek.query.Query;
import org.shapeseek.series.Series;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.testing.Eventually;

/** Clients that send or read slowly, or ask for much, leave the server to the others. */
class SlowClientsTest {
    /** Its reply is far larger than a socket's buffers, and takes about 9 MB of heap. */
    private static final String LARGE = "{'contour': '?511', 'limit': 2000}";

    private static final String SMALL = "{'contour': 'U', 'limit': 1}";
    private static final Duration NEVER = Duration.ofHours(1);

    private static Engine index;
    private final List<String> log = new CopyOnWriteArrayList<>();
    private final List<Socket> sockets = new ArrayList<>();
    private Server server;
    private Client client;

    @BeforeAll
    static void fill(@TempDir Path folder) {
        index = Engine.openOrCreate(folder);
        index.add(Series.of("a", new Random(2).doubles(5000).toArray()));
    }

    @AfterAll
    static void close() {
        index.close();
    }

    @AfterEach
    void stop() throws IOException {
        IOUtils.close(sockets);
        if (server != null) {
            server.close();
        }
    }

    private void serve(int places, Duration clientTime, long memory) {
        Limits limits = new Limits(
                1 << 20,
                1 << 20,
                9,
                512,
                9,
                Duration.ofSeconds(20),
                places,
                places,
                clientTime,
                memory,
                Duration.ofSeconds(20));
        server = new Server(index, new Settings(Settings.LOOPBACK, 0, null, Set.of(), false, limits, log::add));
        client = new Client(server.uri());
    }

    private Socket connect(String path, int length, String headers) throws IOException {
        Socket socket = new Socket();
        sockets.add(socket);
        socket.setReceiveBufferSize(4096);
        socket.setSoTimeout(20_000);
        socket.connect(new InetSocketAddress(
                InetAddress.getLoopbackAddress(), server.uri().getPort()));
        write(
                socket,
                "POST /api/v1" + path + " HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n" + headers
                        + "Content-Length: " + length + "\r\n\r\n");
        return socket;
    }

    private static void write(Socket socket, String text) throws IOException {
        socket.getOutputStream().write(text.replace('\'', '"').getBytes(UTF_8));
    }

    private static String read(Socket socket, int bytes) throws IOException {
        return new String(socket.getInputStream().readNBytes(bytes), UTF_8);
    }

    /** Returns once the server is waiting for the body. */
    private Socket startSending(String path, int length) throws IOException {
        Socket socket = connect(path, length, "Expect: 100-continue\r\n");
        assertEquals("HTTP/1.1 100 Continue\r\n\r\n", read(socket, 25));
        return socket;
    }

    /** Returns once the server is writing the reply. */
    private Socket startReading(String path, String body) throws IOException {
        Socket socket = connect(path, body.length(), "");
        write(socket, body);
        assertEquals("HTTP/1.1 200", read(socket, 12));
        return socket;
    }

    private static String batch(String query) {
        return "{'queries': [" + query + "]}";
    }

    @Test
    void unfinishedBodiesHoldNoPlaceAndOnlySoManyThreads() throws Exception {
        serve(2, NEVER, 1 << 20);
        for (int i = 0; i < ClientDeadlines.MAX_WAITING + 100; i++) {
            startSending(i % 2 == 0 ? "/search" : "/points?series=b", 1 << 20);
        }
        client.post("/api/v1/search", SMALL).ok();
        client.post("/api/v1/points?series=c", "{'values': [1]}").ok();
        assertEquals("", read(sockets.getFirst(), 1));
    }

    @Test
    void anUnfinishedUploadHoldsNeitherTheTurnNorTheIndex() throws IOException {
        serve(2, NEVER, 1 << 20);
        Socket slow = startSending("/files?name=slow.txt", 4);
        write(slow, "1\n");
        client.post("/api/v1/files?name=quick.txt", "1\n2\n").ok();
        write(slow, "2\n");
        assertEquals("HTTP/1.1 200", read(slow, 12));
    }

    @ParameterizedTest
    @ValueSource(strings = {"/search", "/search/batch", "/search/all"})
    void slowReadersHoldNoCoreAndNoPlaceOfASearch(String path) throws IOException {
        serve(2 * ConcurrencyLimiter.CORES, NEVER, 1L << 40);
        for (int i = 0; i < ConcurrencyLimiter.CORES; i++) {
            startReading(
                    path, path.endsWith("all") ? "{'contour': '?511'}" : path.endsWith("batch") ? batch(LARGE) : LARGE);
        }
        startReading("/search", LARGE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"/search", "/files?name=f.txt"})
    void aTricklingBodyRunsOutOfTime(String path) throws Exception {
        serve(2, Duration.ofMillis(200), 1 << 20);
        Socket socket = startSending(path, 1 << 20);
        Eventually.holds(() -> {
            if (socket.getInputStream().available() > 0) {
                return true;
            }
            write(socket, " ");
            return false;
        });
        assertEquals("HTTP/1.1 408", read(socket, 12));
    }

    @Test
    void aReaderThatStopsIsCutOffAndTheLogSaysWhy() throws Exception {
        serve(2, Duration.ofMillis(200), 1 << 30);
        startReading("/search", LARGE);
        Eventually.holds(() -> log.stream().anyMatch(line -> line.matches(".*/search failed: .*(Timeout|too slow).*")));
    }

    @Test
    void largeRepliesWaitForMemoryWhileSmallOnesPass() throws Exception {
        serve(8, NEVER, 12 << 20);
        Socket holder = startReading("/search/batch", batch(LARGE));
        String impatient = LARGE.replace("{", "{'timeoutMs': 300, ");
        assertEquals(408, client.post("/api/v1/search", impatient).status());
        assertEquals(
                "timeout",
                client.post("/api/v1/search/batch", batch(impatient))
                        .ok()
                        .at("/results/0/error/code")
                        .asText());
        client.post("/api/v1/search", SMALL).ok();
        holder.close();
        startReading("/search", LARGE);
    }

    @Test
    void theLongSearchesOfABatchWaitForACore() throws Exception {
        ConcurrencyLimiter limiter = new ConcurrencyLimiter(Limits.USUAL);
        for (int i = 0; i < ConcurrencyLimiter.CORES; i++) {
            ConcurrencyLimiter.Permit permit = limiter.admit(false);
            permit.startWork();
            permit.beforeStreaming();
            permit.beforeLongWork();
        }
        ConcurrencyLimiter.Permit batch = limiter.admit(false);
        batch.startWork();
        batch.beforeStreaming();
        ShapeseekException refusal = assertThrows(ShapeseekException.class, () -> {
            batch.beforeSearch(Query.builder().contour("U").timeoutMs(20).build());
            batch.beforeLongWork();
        });
        assertEquals(ShapeseekException.Code.TIMEOUT, refusal.code());
    }

    @ParameterizedTest
    @ValueSource(strings = {"{},", "[],", "'',", "0.5,"})
    void aBodyIsChargedForWhatItParsesTo(String item) throws IOException {
        serve(2, NEVER, 1 << 20);
        Client.Reply reply = client.post("/api/v1/search", "{'pattern': [" + item.repeat(50_000) + "1]}");
        assertEquals(503, reply.status());
        assertTrue(reply.body().contains("larger heap"), reply.body());
        client.post("/api/v1/points?series=d", "{'values': [" + "0.5,".repeat(15_000) + "1]}")
                .ok();
    }
}
